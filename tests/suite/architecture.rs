//! Who may use whom.

use std::collections::BTreeSet;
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

/// A source file without its tests and comments.
fn code(source: &Path) -> String {
    let text = std::fs::read_to_string(source).unwrap();
    let before_tests = text.split("#[cfg(test)]\nmod tests {").next().unwrap();
    let is_code = |line: &&str| !line.trim_start().starts_with("//");
    before_tests
        .lines()
        .filter(is_code)
        .collect::<Vec<_>>()
        .join("\n")
}

/// The modules that the code of a folder names after `prefix`.
fn named_after(prefix: &str, folder: &str) -> BTreeSet<String> {
    let mut files = sources(&path(&format!("src/{folder}")));
    files.retain(|source| !source.ends_with("tests.rs"));
    assert!(!files.is_empty(), "{folder}");
    let mut names = BTreeSet::new();
    for source in files {
        let code = code(&source);
        let is_top = source.ends_with(format!("{folder}/mod.rs"));
        let hides_a_use = code.contains("super::super::")
            || code.contains("#[path")
            || (is_top && code.contains("super::"));
        assert!(!hides_a_use, "{}", source.display());
        for rest in code.split(prefix).skip(1) {
            let list = match rest.strip_prefix('{') {
                Some(list) => list.split('}').next(),
                None => rest
                    .split(|c: char| !c.is_alphanumeric() && c != '_')
                    .next(),
            };
            names.extend(list.unwrap().split(',').map(|name| name.trim().to_string()));
        }
    }
    names
}

#[test]
fn each_folder_uses_only_those_above_it_in_the_manual() {
    let page = file("docs/architecture.md");
    let table = page
        .split("| folder |")
        .nth(1)
        .unwrap()
        .split("\n\n")
        .next()
        .unwrap();
    let folders: Vec<&str> = table
        .lines()
        .filter_map(|row| row.strip_prefix("| `")?.split('`').next())
        .collect();
    for entry in std::fs::read_dir(path("src")).unwrap().map(Result::unwrap) {
        let is_listed = folders.contains(&entry.file_name().to_str().unwrap());
        assert!(is_listed || entry.path().is_file(), "{entry:?}");
    }
    for (place, folder) in folders.iter().enumerate() {
        let used = named_after("crate::", folder);
        let below: Vec<_> = folders[place + 1..]
            .iter()
            .filter(|&&later| used.contains(later))
            .collect();
        assert!(below.is_empty(), "{folder} uses {below:?}");
    }
}

#[test]
fn the_kernel_uses_nothing_else() {
    assert_eq!(
        named_after("crate::", "kernel"),
        ["kernel".to_string()].into()
    );
}

#[test]
fn the_tableau_provers_share_no_code_with_the_sat_engines() {
    let sat_engines = ["sat", "points", "finite"];
    for prover in ["engines/tableau", "engines/dual", "engines/congruence"] {
        let used = named_after("crate::engines::", prover);
        assert!(
            !sat_engines.iter().any(|&engine| used.contains(engine)),
            "{prover} uses {used:?}"
        );
    }
    for engine in sat_engines {
        let used = named_after("crate::engines::", &format!("engines/{engine}"));
        assert!(used.contains("sat"));
        assert!(
            used.iter().all(|name| sat_engines.contains(&name.as_str())),
            "{engine} uses {used:?}"
        );
    }
}

#[test]
fn unsafe_code_is_forbidden() {
    assert!(file("Cargo.toml").contains("unsafe_code = \"forbid\""));
}
