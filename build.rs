//! Finds LLVM, links it, and compiles the C++ bridge with its flags.

fn main() {
    println!("cargo::rerun-if-changed=build.rs");
    #[cfg(feature = "llvm")]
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
#[cfg(feature = "llvm")]
mod llvm {
    use std::env;
    use std::path::{Path, PathBuf};
    use std::process::Command;

    const PREFIX: &str = "LLVM_SYS_221_PREFIX";
    const ADVICE: &str = "\
On Debian or Ubuntu: sudo apt-get install llvm-22-dev g++
If your release has no such package, add LLVM's repository as https://apt.llvm.org describes.
Elsewhere, set LLVM_SYS_221_PREFIX to the folder that holds LLVM 22's bin/llvm-config.
For the analysis alone, which needs no LLVM, build with --no-default-features.";

    /// An `llvm-config` of the right version.
    pub struct Config(PathBuf);

    impl Config {
        pub fn find() -> Result<Self, String> {
            println!("cargo::rerun-if-env-changed={PREFIX}");
            let candidates = match env::var_os(PREFIX) {
                Some(prefix) => vec![Path::new(&prefix).join("bin/llvm-config")],
                None => vec!["llvm-config-22".into(), "llvm-config".into()],
            };
            let mut findings = Vec::new();
            for config in candidates.into_iter().map(Self) {
                let finding = match config.try_ask("--version") {
                    None => "is missing".to_owned(),
                    Some(version) if !version.starts_with("22.") => format!("is version {version}"),
                    Some(_) if !config.has_headers() => "comes without headers".to_owned(),
                    Some(_) => return Ok(config),
                };
                findings.push(format!("{} {finding}", config.0.display()));
            }
            Err(format!("LLVM 22 was not found: {}.\n{ADVICE}", findings.join(", and ")))
        }

        fn has_headers(&self) -> bool {
            Path::new(&self.ask("--includedir")).join("llvm/IR/Module.h").exists()
        }

        pub fn link(&self) {
            let folder = self.ask("--libdir");
            println!("cargo::rustc-link-search=native={folder}");
            // So that an LLVM outside the system's folders is found at run time too.
            println!("cargo::rustc-link-arg=-Wl,-rpath,{folder}");
            let libraries = format!("{} {}", self.ask("--libs"), self.ask("--system-libs"));
            for library in libraries.split_whitespace() {
                match library.strip_prefix("-l") {
                    Some(name) => println!("cargo::rustc-link-lib={name}"),
                    None => println!("cargo::rustc-link-arg={library}"),
                }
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

#[cfg(feature = "llvm")]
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
