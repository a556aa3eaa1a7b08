//! Lets macOS link the module against an interpreter that is only there at run time.

fn main() {
    println!("cargo::rerun-if-changed=build.rs");
    #[cfg(feature = "extension")]
    pyo3_build_config::add_extension_module_link_args();
}
