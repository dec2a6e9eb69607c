//! Links the C and C++ libraries into the command, if the toolchain has them as archives.
//! Loading them at each start takes longer than deciding a small problem.
//!
//! Only the command is affected: a crate that uses the library links as it pleases.

use std::env;
use std::ffi::OsString;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

/// A way to link.
struct Plan {
    name: &'static str,
    /// The libraries that are taken from archives.
    libraries: &'static [&'static str],
    flags: &'static [&'static str],
}

/// The first that works is used. If none does, all libraries stay shared.
const PLANS: [Plan; 2] = [
    Plan {
        name: "all",
        libraries: &["stdc++", "gcc_s", "util", "rt", "pthread", "m", "dl", "c"],
        // These archives need each other.
        flags: &[
            "-static-pie",
            "-Wl,--start-group,-lgcc_s,-lgcc,-lc,--end-group",
        ],
    },
    Plan {
        name: "runtime",
        libraries: &["stdc++", "gcc_s"],
        flags: &[],
    },
];

/// Threads and unwinding are what a wrong link breaks.
const PROBE: &str = "fn main() { assert!(std::thread::spawn(|| panic!()).join().is_err()) }";
/// Makes the probe take in the streams and exceptions of C++, as CaDiCaL does.
const PROBE_FLAGS: [&str; 2] = ["-lstdc++", "-Clink-arg=-Wl,-u,_ZSt4cout,-u,__cxa_throw"];

fn main() {
    println!("cargo::rerun-if-changed=build.rs");
    println!("cargo::rerun-if-env-changed=CXXSTDLIB");
    println!("cargo::rerun-if-env-changed=SCI_SAT_SHARED_LIBRARIES");
    if is_wanted() {
        for flag in PLANS.iter().find_map(working_flags).unwrap_or_default() {
            println!("cargo::rustc-link-arg-bins={flag}");
        }
    }
}

fn variable(name: &str) -> String {
    env::var(name).unwrap_or_default()
}

/// Whoever cross-compiles, or chooses a C++ library or a way to link, knows better.
fn is_wanted() -> bool {
    let flags: String = variable("CARGO_ENCODED_RUSTFLAGS");
    env::var_os("CARGO_FEATURE_CADICAL").is_some()
        && env::var_os("SCI_SAT_SHARED_LIBRARIES").is_none()
        && env::var_os("CXXSTDLIB").is_none()
        && variable("TARGET") == variable("HOST")
        && variable("TARGET").ends_with("-linux-gnu")
        && !flags.contains("prefer-dynamic")
        && !flags.contains("crt-static")
}

/// The linker's flags for a plan, if a program that is linked with them runs.
fn working_flags(plan: &Plan) -> Option<Vec<String>> {
    // Dependencies name the libraries, and no flag overrides that. But the linker takes what it
    // finds in the first folder, and this one holds only scripts that point to archives.
    let folder: PathBuf = Path::new(&env::var_os("OUT_DIR")?).join(plan.name);
    fs::create_dir_all(&folder).ok()?;
    for &library in plan.libraries {
        let archive: String = locate(if library == "gcc_s" {
            "gcc_eh"
        } else {
            library
        })?;
        let script: String = format!("INPUT(\"{archive}\")\n");
        fs::write(folder.join(format!("lib{library}.a")), script).ok()?;
    }
    let mut flags: Vec<String> = vec![format!("-L{}", folder.to_str()?)];
    flags.extend(plan.flags.iter().map(ToString::to_string));
    probe(&folder, &flags).map(|()| flags)
}

/// The path of a library's archive.
fn locate(library: &str) -> Option<String> {
    let linker: OsString = env::var_os("RUSTC_LINKER").unwrap_or_else(|| "cc".into());
    let question: String = format!("-print-file-name=lib{library}.a");
    let answer: Vec<u8> = Command::new(linker).arg(question).output().ok()?.stdout;
    let path: String = String::from_utf8(answer).ok()?.trim().into();
    // The bare name comes back if there is no such file.
    path.starts_with('/').then_some(path)
}

/// Builds a small program as the command would be built, and runs it.
fn probe(folder: &Path, flags: &[String]) -> Option<()> {
    let (source, program): (PathBuf, PathBuf) = (folder.join("probe.rs"), folder.join("probe"));
    fs::write(&source, PROBE).ok()?;
    let mut compiler: Command = Command::new(env::var_os("RUSTC")?);
    compiler.arg(source).arg("-o").arg(&program);
    compiler.args(variable("CARGO_ENCODED_RUSTFLAGS").split_terminator('\x1f'));
    if let Ok(linker) = env::var("RUSTC_LINKER") {
        compiler.arg(format!("-Clinker={linker}"));
    }
    compiler.args(PROBE_FLAGS);
    for flag in flags {
        compiler.arg(format!("-Clink-arg={flag}"));
    }
    let has_run: bool = succeeds(&mut compiler) && succeeds(&mut Command::new(&program));
    let _ = fs::remove_file(program);
    has_run.then_some(())
}

fn succeeds(command: &mut Command) -> bool {
    command.output().is_ok_and(|output| output.status.success())
}
