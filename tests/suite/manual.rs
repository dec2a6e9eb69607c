//! The examples in the README and the docs are what the program really prints.

use crate::support::*;

/// The fenced blocks of a page that are marked with this language.
fn blocks<'a>(page: &'a str, language: &str) -> Vec<&'a str> {
    page.split("```")
        .skip(1)
        .step_by(2)
        .filter_map(|block| block.strip_prefix(language)?.strip_prefix('\n'))
        .collect()
}

#[cfg(all(unix, feature = "cadical"))]
#[test]
fn console_examples_print_what_they_show() {
    let mut commands = 0;
    for page in [
        "README.md",
        "docs/tutorial.md",
        "docs/logics.md",
        "docs/derivations.md",
        "docs/theories.md",
        "docs/commands.md",
        "docs/problems.md",
        "docs/formats.md",
        "docs/models.md",
        "docs/sheets.md",
    ] {
        let (folder, text) = (tempfile::tempdir().unwrap(), file(page));
        std::os::unix::fs::symlink(path("examples"), folder.path().join("examples")).unwrap();
        for example in blocks(&text, "console")
            .iter()
            .flat_map(|block| block[2..].split("\n$ "))
        {
            let (command, shown) = example.split_once('\n').unwrap_or((example, ""));
            assert_eq!(
                shell(folder.path(), &format!("({command}) 2>&1"))
                    .out
                    .trim_end(),
                shown.trim_end(),
                "{page}: {command}"
            );
            commands += 1;
        }
    }
    assert!(commands >= 12);
}

#[cfg(all(unix, feature = "cadical"))]
#[test]
fn the_readmes_pictures_are_the_programs() {
    let (page, folder) = (file("README.md"), tempfile::tempdir().unwrap());
    for picture in ["axiom8.svg", "frege.svg"] {
        let command = page.lines().find(|line| line.ends_with(picture)).unwrap();
        shell(folder.path(), &command[2..]);
        let drawn = std::fs::read_to_string(folder.path().join(picture)).unwrap();
        assert_eq!(drawn, file(&format!("docs/{picture}")));
    }
}

#[cfg(all(unix, feature = "cadical"))]
#[test]
fn the_picture_of_reaching_is_the_programs() {
    let script = "sci-sat prove -e '<>p -> []<>p' --logic WT --minimize --cert c > /dev/null
        sci-sat render c --to svg";
    let folder = tempfile::tempdir().unwrap();
    assert_eq!(shell(folder.path(), script).out, file("docs/reaching.svg"));
}

#[cfg(all(unix, feature = "cadical"))]
#[test]
fn the_tutorials_picture_is_the_programs() {
    let page = file("docs/tutorial.md");
    let (_, section) = page.split_once("## An independence proof").unwrap();
    let commands = section.lines().filter_map(|line| line.strip_prefix("$ "));
    let folder = tempfile::tempdir().unwrap();
    shell(folder.path(), &commands.collect::<Vec<_>>().join("\n"));
    let drawn = std::fs::read_to_string(folder.path().join("involution.svg")).unwrap();
    assert_eq!(drawn, file("docs/involution.svg"));
}

#[test]
fn the_example_files_of_the_docs_are_accepted() {
    let page = file("docs/certificates.md");
    let verdicts: Vec<String> = blocks(&page, "cert")
        .into_iter()
        .map(|text| sci_sat::check(text).unwrap()[0].verdict().to_string())
        .collect();
    assert_eq!(
        verdicts,
        [
            "invalid", "valid", "valid", "valid", "valid", "unsat", "invalid", "invalid", "valid",
            "sat", "valid"
        ]
    );
    assert_eq!(
        crate::support::verdicts(&problems(blocks(&file("docs/problems.md"), "sci")[0])),
        "valid valid valid valid"
    );
}
