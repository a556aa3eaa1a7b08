//! What a time was measured on.

/// The processor's name. Virtual machines shorten it, so the family and model follow.
pub(crate) fn processor() -> String {
    let info = std::fs::read_to_string("/proc/cpuinfo").unwrap_or_default();
    let field = |name| {
        let mut fields = info.lines().filter_map(|line| line.split_once(':'));
        fields.find(|(key, _)| key.trim() == name).map(|(_, value)| value.trim())
    };
    match ["model name", "cpu family", "model"].map(field) {
        [Some(name), Some(family), Some(model)] => {
            format!("{name} (family {family} model {model})")
        }
        _ => format!("{} under {}", std::env::consts::ARCH, std::env::consts::OS),
    }
}
