//! Finds LLVM, links it, and compiles the C++ bridge with its flags.

fn main() {
    println!("cargo::rerun-if-changed=build.rs");
    #[cfg(feature = "command")]
    match llvm::Config::find() {
        Ok(config) => {
            config.link();
            // Clippy links nothing, and has an output folder of its own.
            if !cfg!(clippy) {
                bridge::build(&config);
            }
        }
        Err(advice) => advice.lines().for_each(|line| println!("cargo::error={line}")),
    }
}

/// `llvm-sys` could do this, but its error would hide the advice given here.
#[cfg(feature = "command")]
mod llvm {
    use std::path::{Path, PathBuf};
    use std::process::Command;
    use std::{env, fs};

    const VERSION: &str = if cfg!(feature = "llvm19") { "19" } else { "22" };
    const OTHER: &str = if cfg!(feature = "llvm19") {
        "For LLVM 22, build with the default features."
    } else {
        "For LLVM 19, build with --no-default-features --features llvm19."
    };

    /// The file that `cargo install` takes for a program, and LLVM for a plugin.
    const PLUGIN: &str = "herbrand-gvn-plugin";

    fn advice(prefix: &str) -> String {
        format!(
            "On Debian or Ubuntu: sudo apt-get install llvm-{VERSION}-dev g++\n\
             If your release has no such package, add LLVM's repository as https://apt.llvm.org describes.\n\
             Elsewhere, set {prefix} to the folder that holds LLVM {VERSION}'s bin/llvm-config.\n\
             {OTHER}\n\
             For the analysis alone, which needs no LLVM, build with --no-default-features."
        )
    }

    /// Writes a script for the linker, and returns its folder.
    fn script(folder: &str, name: &str, text: &str) -> String {
        let folder = Path::new(&env::var_os("OUT_DIR").expect("cargo sets OUT_DIR")).join(folder);
        fs::create_dir_all(&folder)
            .and_then(|()| fs::write(folder.join(name), text))
            .expect("OUT_DIR is writable");
        folder.display().to_string()
    }

    /// An `llvm-config` of the right version.
    pub struct Config(PathBuf);

    impl Config {
        pub fn find() -> Result<Self, String> {
            if cfg!(feature = "llvm") == cfg!(feature = "llvm19") {
                return Err("Choose one of the features llvm and llvm19, the latter with --no-default-features.".into());
            }
            let prefix = format!("LLVM_SYS_{VERSION}1_PREFIX");
            println!("cargo::rerun-if-env-changed={prefix}");
            let candidates = match env::var_os(&prefix) {
                Some(prefix) => vec![Path::new(&prefix).join("bin/llvm-config")],
                None => vec![format!("llvm-config-{VERSION}").into(), "llvm-config".into()],
            };
            let mut findings = Vec::new();
            for config in candidates.into_iter().map(Self) {
                let finding = match config.try_ask("--version") {
                    None => "is missing".to_owned(),
                    Some(version) if !version.starts_with(&format!("{VERSION}.")) => {
                        format!("is version {version}")
                    }
                    Some(_) if !config.has_headers() => "comes without headers".to_owned(),
                    Some(_) => return Ok(config),
                };
                findings.push(format!("{} {finding}", config.0.display()));
            }
            Err(format!(
                "LLVM {VERSION} was not found: {}.\n{}",
                findings.join(", and "),
                advice(&prefix)
            ))
        }

        fn has_headers(&self) -> bool {
            Path::new(&self.ask("--includedir")).join("llvm/IR/Module.h").exists()
        }

        /// Programs get LLVM's library. A plugin must use its host's, so its link finds an empty
        /// stand-in first: a folder from `-L` comes before one from a script.
        pub fn link(&self) {
            let folder = self.ask("--libdir");
            let libraries = format!("{} {}", self.ask("--libs"), self.ask("--system-libs"));
            let own = script(
                "own",
                "libherbrand_provider.so",
                &format!("SEARCH_DIR(\"{folder}\") INPUT({libraries})"),
            );
            let hosted = script("hosted", "libherbrand_provider.so", "/* The host has LLVM. */");
            let choice = format!("SEARCH_DIR(\"{own}\") INPUT(-lherbrand_provider)");
            println!(
                "cargo::rustc-link-search=native={}",
                script("choice", "libherbrand_llvm.so", &choice)
            );
            println!("cargo::rustc-link-search=native={folder}");
            println!("cargo::rustc-link-lib=herbrand_llvm");
            // So that an LLVM outside the system's folders is found at run time too.
            println!("cargo::rustc-link-arg=-Wl,-rpath,{folder}");
            println!("cargo::rustc-link-arg-cdylib=-L{hosted}");

            let exports =
                script("exports", "plugin.map", "{ global: llvmGetPassPluginInfo; local: *; };");
            for argument in [
                "-shared",
                &format!("-L{hosted}"),
                "-Wl,--undefined=hgvn_replacing_plugin_info",
                "-Wl,--defsym=llvmGetPassPluginInfo=hgvn_replacing_plugin_info",
                &format!("-Wl,--version-script={exports}/plugin.map"),
            ] {
                println!("cargo::rustc-link-arg-bin={PLUGIN}={argument}");
            }
        }

        pub fn ask(&self, question: &str) -> String {
            self.try_ask(question).unwrap_or_else(|| panic!("`llvm-config {question}` failed"))
        }

        fn try_ask(&self, question: &str) -> Option<String> {
            let answer = Command::new(&self.0).arg(question).output().ok()?;
            let text = String::from_utf8_lossy(&answer.stdout);
            answer.status.success().then(|| text.trim().to_owned())
        }
    }
}

#[cfg(feature = "command")]
mod bridge {
    use std::hash::{DefaultHasher, Hash, Hasher};
    use std::path::{Path, PathBuf};
    use std::sync::Mutex;
    use std::{env, fs, thread};

    use crate::llvm::Config;

    const SOURCES: &str = "src/llvm/bridge";

    pub fn build(config: &Config) {
        println!("cargo::rerun-if-changed={SOURCES}");
        let mut build = cc::Build::new();
        // Not every host has the type information that LLVM can be built with.
        build.flag("-fno-rtti");
        build.cpp(true).warnings(true).extra_warnings(true).debug(false).define("NDEBUG", None);
        for flag in config.ask("--cxxflags").split_whitespace() {
            // As system headers, LLVM's own do not raise warnings.
            match flag.strip_prefix("-I") {
                Some(headers) => build.flag("-isystem").flag(headers),
                None => build.flag(flag),
            };
        }
        let compiler = build.get_compiler();
        let mut shared = DefaultHasher::new();
        (format!("{:?}", compiler.to_command()), config.ask("--version")).hash(&mut shared);
        files("h").iter().for_each(|header| contents(header).hash(&mut shared));

        let sources = files("cpp");
        let objects: Vec<_> = sources.iter().map(|source| object(source, shared.clone())).collect();
        let queue = Mutex::new(sources.iter().zip(&objects));
        let next = || queue.lock().expect("no job panics while it holds the queue").next();
        let jobs = env::var("NUM_JOBS").ok().and_then(|jobs| jobs.parse().ok()).unwrap_or(1);
        thread::scope(|scope| {
            for _ in 0..sources.len().min(jobs) {
                scope.spawn(|| {
                    while let Some((source, object)) = next() {
                        compile(&compiler, source, object);
                    }
                });
            }
        });
        build.objects(objects).compile("herbrand_bridge");
    }

    fn files(extension: &str) -> Vec<PathBuf> {
        let entries = fs::read_dir(SOURCES).expect("the bridge is in the package").flatten();
        let mut paths: Vec<_> = entries.map(|entry| entry.path()).collect();
        paths.retain(|path| path.extension().is_some_and(|own| own == extension));
        paths.sort();
        paths
    }

    fn contents(path: &Path) -> Vec<u8> {
        fs::read(path).expect("the bridge is readable")
    }

    /// Objects are named after all that goes into them, and kept: LLVM's headers take seconds.
    fn object(source: &Path, mut hasher: DefaultHasher) -> PathBuf {
        contents(source).hash(&mut hasher);
        let folder = PathBuf::from(env::var_os("OUT_DIR").expect("cargo sets OUT_DIR"));
        folder.join(format!("{:016x}.o", hasher.finish()))
    }

    /// Makes `object` unless it is there, and either way shows the warnings that it raised.
    fn compile(compiler: &cc::Tool, source: &Path, object: &Path) {
        // Written last, so that it also marks the object as complete.
        let log = object.with_extension("log");
        if !log.exists() {
            let result = compiler.to_command().arg("-c").arg(source).arg("-o").arg(object).output();
            let result = result.expect("the bridge needs a C++ compiler, such as g++");
            assert!(result.status.success(), "{}", String::from_utf8_lossy(&result.stderr));
            fs::write(&log, result.stderr).expect("OUT_DIR is writable");
        }
        for line in String::from_utf8_lossy(&contents(&log)).lines() {
            println!("cargo::warning={line}");
        }
    }
}
