//! Links GCC's C++ runtime into the command, if the toolchain has it as an archive. Loading it
//! at each start takes longer than deciding a small problem.
//!
//! Only the command is affected: a crate that uses the library links as it pleases.

use std::env;
use std::ffi::OsString;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

/// Each shared library that the linker is asked for, and the archive that stands in for it.
const STAND_INS: [(&str, &str); 2] = [("stdc++", "libstdc++.a"), ("gcc_s", "libgcc_eh.a")];

fn main() {
    println!("cargo::rerun-if-changed=build.rs");
    println!("cargo::rerun-if-env-changed=CXXSTDLIB");
    if is_wanted()
        && let Some(folder) = gather_archives()
    {
        // Dependencies name the libraries, and no flag overrides that. But the linker takes
        // what it finds in the first folder, and this one holds no shared library.
        println!("cargo::rustc-link-arg-bins=-L{}", folder.display());
    }
}

/// Whoever cross-compiles, or chooses a C++ library or a way to link, knows better.
fn is_wanted() -> bool {
    let variable = |name: &str| env::var(name).unwrap_or_default();
    let flags: String = variable("CARGO_ENCODED_RUSTFLAGS");
    env::var_os("CARGO_FEATURE_CADICAL").is_some()
        && env::var_os("CXXSTDLIB").is_none()
        && variable("TARGET") == variable("HOST")
        && variable("TARGET").ends_with("-linux-gnu")
        && !flags.contains("prefer-dynamic")
        && !flags.contains("crt-static")
}

/// A folder with all the stand-ins, if they exist and can be linked.
fn gather_archives() -> Option<PathBuf> {
    let folder: PathBuf = Path::new(&env::var_os("OUT_DIR")?).join("runtime");
    fs::create_dir_all(&folder).ok()?;
    for (library, archive) in STAND_INS {
        let contents: Vec<u8> = fs::read(locate(archive)?).ok()?;
        fs::write(folder.join(format!("lib{library}.a")), contents).ok()?;
    }
    can_link(&folder).then_some(folder)
}

fn linker() -> Command {
    Command::new(env::var_os("RUSTC_LINKER").unwrap_or_else(|| OsString::from("cc")))
}

fn locate(archive: &str) -> Option<PathBuf> {
    let question: String = format!("-print-file-name={archive}");
    let answer: Vec<u8> = linker().arg(question).output().ok()?.stdout;
    // The bare name comes back if there is no such file.
    let path = PathBuf::from(String::from_utf8(answer).ok()?.trim());
    path.is_absolute().then_some(path)
}

/// An archive may have been built for fixed addresses, which a Rust program does not have.
fn can_link(folder: &Path) -> bool {
    let mut probe: Command = linker();
    probe.current_dir(folder);
    probe.args(["-shared", "-o", "probe", "-L.", "-Wl,--whole-archive"]);
    probe.args(["-lstdc++", "-Wl,--no-whole-archive", "-lgcc_s"]);
    let has_linked: bool = probe.output().is_ok_and(|output| output.status.success());
    let _ = fs::remove_file(folder.join("probe"));
    has_linked
}
