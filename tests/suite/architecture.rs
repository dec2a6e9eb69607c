//! Who may use whom.

use std::path::{Path, PathBuf};

use crate::support::{file, path};

fn sources(place: &Path) -> Vec<PathBuf> {
    match std::fs::read_dir(place) {
        Ok(entries) => entries
            .flat_map(|entry| sources(&entry.unwrap().path()))
            .collect(),
        Err(_) => Vec::from_iter(
            place
                .extension()
                .is_some_and(|extension| extension == "rs")
                .then(|| place.into()),
        ),
    }
}

/// Everything that a module names from the root of the crate, outside its tests and comments.
fn imports(module: &str) -> Vec<String> {
    let files = sources(&path(&format!("src/{module}")));
    assert!(!files.is_empty());
    let mut names = Vec::new();
    for source in files {
        let text = std::fs::read_to_string(&source).unwrap();
        let code: Vec<&str> = text
            .split("#[cfg(test)]\nmod tests {")
            .next()
            .unwrap()
            .lines()
            .filter(|line| !line.trim_start().starts_with("//"))
            .collect();
        let (code, is_top) = (
            code.join("\n"),
            source.ends_with(format!("{module}/mod.rs")),
        );
        assert!(
            !(code.contains("super::super")
                || code.contains("#[path")
                || (is_top && code.contains("super::"))),
            "{}",
            source.display()
        );
        for rest in code.split("crate::").skip(1) {
            let list = rest.strip_prefix('{').map_or_else(
                || {
                    rest.split(|c: char| !c.is_alphanumeric() && c != '_')
                        .next()
                },
                |list| list.split('}').next(),
            );
            names.extend(list.unwrap().split(',').map(|name| name.trim().to_string()));
        }
        names.extend(
            ["cadical_sys", "varisat::", "splr::"]
                .into_iter()
                .filter(|solver| code.contains(solver))
                .map(String::from),
        );
    }
    names
}

#[track_caller]
fn assert_uses_only(module: &str, allowed: &[&str]) {
    let strays: Vec<String> = imports(module)
        .into_iter()
        .filter(|name| !allowed.contains(&name.as_str()))
        .collect();
    assert!(strays.is_empty(), "{module} uses {strays:?}");
}

/// The compiler shows that these use no engine, by building `checker/`.
#[test]
fn the_trust_page_lists_the_modules_of_the_lone_checker() {
    let program = file("checker/main.rs");
    let mut built: Vec<&str> = program
        .lines()
        .filter_map(|line| line.strip_prefix("mod ")?.strip_suffix(';'))
        .collect();
    let page = file("docs/trust.md");
    let table = page
        .split("| module |")
        .nth(1)
        .unwrap()
        .split("\n\n")
        .next()
        .unwrap();
    let mut listed: Vec<&str> = table
        .lines()
        .filter_map(|row| row.strip_prefix("| `")?.split('`').next())
        .collect();
    built.sort_unstable();
    listed.sort_unstable();
    assert_eq!(built, listed);
    assert!(built.contains(&"check"));
}

#[test]
fn the_tableau_provers_import_nothing_of_the_sat_engines() {
    assert_uses_only(
        "engines/tableau",
        &["evidence", "problem", "limits", "stop"],
    );
    assert_uses_only("engines/dual", &["evidence", "problem", "stop"]);
}

#[test]
fn unsafe_code_is_forbidden() {
    assert!(file("Cargo.toml").contains("unsafe_code = \"forbid\""));
}
