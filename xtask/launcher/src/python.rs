//! A virtual environment in the target folder, for the Python package's tests and lints.

use std::env::consts::{DLL_PREFIX, DLL_SUFFIX};
use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs};

use crate::shell::{Outcome, run};

const NEEDS: &str = "\
The Python tests need Python 3.10 or later with its venv module, as python3 or in $PYTHON.
`cargo test --workspace` runs the other tests without it.";

pub(crate) struct Environment {
    root: PathBuf,
    package: PathBuf,
    /// Where cargo puts what it builds: beside this program.
    built: PathBuf,
    folder: PathBuf,
}

impl Environment {
    /// Makes it, unless it is there with the packages that are required now.
    pub(crate) fn prepare() -> Outcome<Self> {
        let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("../..");
        let built = env::current_exe()?.with_file_name("");
        let package = root.join("crates/python");
        let environment = Self { folder: built.join("python"), root, package, built };

        let required = environment.package.join("requirements-test.txt");
        let installed = environment.folder.join("installed.txt");
        if fs::read(&installed).ok() != Some(fs::read(&required)?) {
            let python = env::var_os("PYTHON").unwrap_or_else(|| "python3".into());
            run(Command::new(python).args(["-m", "venv", "--clear"]).arg(&environment.folder))
                .map_err(|error| format!("{error}\n{NEEDS}"))?;
            let install = ["install", "--quiet", "--disable-pip-version-check", "--requirement"];
            run(environment.module("pip").args(install).arg(&required))?;
            fs::copy(required, installed)?;
        }
        Ok(environment)
    }

    /// The command that tests a copy of the package's source, with the native module that cargo has built.
    pub(crate) fn pytest(&self) -> Outcome<Command> {
        let import_path = self.folder.join("under-test");
        self.assemble(&import_path.join("sigbasis"))?;
        let mut pytest = self.module("pytest");
        pytest.env("PYTHONPATH", import_path);
        Ok(pytest)
    }

    fn assemble(&self, copy: &Path) -> Outcome {
        if copy.exists() {
            fs::remove_dir_all(copy)?;
        }
        fs::create_dir_all(copy)?;
        for entry in fs::read_dir(self.package.join("python/sigbasis"))? {
            let entry = entry?;
            if entry.file_type()?.is_file() {
                fs::copy(entry.path(), copy.join(entry.file_name()))?;
            }
        }
        let library = self.built.join(format!("{DLL_PREFIX}sigbasis_native{DLL_SUFFIX}"));
        let module = if cfg!(windows) { "_native.pyd" } else { "_native.abi3.so" };
        fs::copy(library, copy.join(module))?;
        Ok(())
    }

    pub(crate) fn lint(&self) -> Outcome {
        for task in [&["check"][..], &["format", "--check"]] {
            let settings = self.package.join("pyproject.toml");
            run(self.module("ruff").args(task).arg("--config").arg(settings).arg(&self.root))?;
        }
        run(&mut self.module("mypy"))
    }

    fn module(&self, name: &str) -> Command {
        let python = if cfg!(windows) { "Scripts/python.exe" } else { "bin/python" };
        let mut command = Command::new(self.folder.join(python));
        command.args(["-m", name]).current_dir(&self.package);
        command
    }
}
