//! Compiles the C++ bridge with the flags of the LLVM that `llvm-sys` found.

fn main() {
    #[cfg(feature = "llvm")]
    bridge::build();
}

#[cfg(feature = "llvm")]
mod bridge {
    use std::hash::{DefaultHasher, Hash, Hasher};
    use std::path::{Path, PathBuf};
    use std::process::Command;
    use std::{env, fs};

    const SOURCES: &str = "src/llvm/bridge";

    pub fn build() {
        println!("cargo::rerun-if-changed={SOURCES}");
        let Some(llvm_config) = env::var_os("DEP_LLVM_22_CONFIG_PATH") else {
            println!("cargo::error=LLVM 22 was not found");
            return;
        };
        let flags = Command::new(llvm_config).arg("--cxxflags").output().expect("llvm-config runs");
        let mut build = cc::Build::new();
        build.cpp(true).warnings(true).extra_warnings(true).debug(false);
        for flag in String::from_utf8_lossy(&flags.stdout).split_whitespace() {
            // As system headers, LLVM's own do not raise warnings.
            match flag.strip_prefix("-I") {
                Some(headers) => build.flag("-isystem").flag(headers),
                None => build.flag(flag),
            };
        }
        let mut sources: Vec<_> = (fs::read_dir(SOURCES).expect("the bridge is in the package"))
            .flatten()
            .map(|entry| entry.path())
            .filter(|path| path.extension().is_some_and(|extension| extension == "cpp"))
            .collect();
        sources.sort();
        build.define("NDEBUG", None);
        let objects: Vec<PathBuf> = sources.iter().map(|source| object(&build, source)).collect();
        build.objects(objects).compile("herbrand_bridge");
    }

    /// Compiles `source` unless its object is up to date: LLVM's headers take seconds each time.
    fn object(build: &cc::Build, source: &Path) -> PathBuf {
        let mut hasher = DefaultHasher::new();
        fs::read(source).expect("the source is readable").hash(&mut hasher);
        format!("{:?}", build.get_compiler().to_command()).hash(&mut hasher);
        let folder = PathBuf::from(env::var_os("OUT_DIR").expect("cargo sets OUT_DIR"));
        let object = folder.join(format!("{:016x}.o", hasher.finish()));
        if !object.exists() {
            let fresh = build.clone().file(source).compile_intermediates();
            fs::rename(&fresh[0], &object).expect("OUT_DIR is writable");
        }
        object
    }
}
