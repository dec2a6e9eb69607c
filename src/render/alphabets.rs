//! Letters that plain pdflatex lacks, made from the fonts that every LaTeX has.
//!
//! Such a letter stands as itself in the source, and the preamble declares those that are used.
//! So a copied tree also works in a document that sets up its own language.

use std::collections::BTreeSet;
use std::fmt::Write;

/// The Cyrillic fonts of the AMS. LaTeX's own encodings for Cyrillic need a further installation.
const CYRILLIC_FONTS: &str = r"\DeclareFontEncoding{LWN}{}{}
\DeclareFontSubstitution{LWN}{cmr}{m}{n}
\DeclareFontFamily{LWN}{cmr}{}
\DeclareFontShape{LWN}{cmr}{m}{n}{<->wncyr10}{}
\DeclareFontShape{LWN}{cmr}{m}{it}{<->wncyi10}{}
\DeclareFontShape{LWN}{cmr}{bx}{n}{<->wncyb10}{}
\DeclareFontFamily{LWN}{cmss}{}
\DeclareFontShape{LWN}{cmss}{m}{n}{<->wncyss10}{}
\newcommand{\cyrillicglyph}[1]{{\leavevmode\fontencoding{LWN}\selectfont#1}}
";

/// Runs of letters in those fonts, each with the position of its first.
const CYRILLIC: [(usize, &str); 7] = [
    (0, "ЊЉЏЭІЄЂЋњљџэієђћЮЖЙЁѴѲЅЯюжйёѵѳѕя"),
    (35, "Ѣ"),
    (43, "ѣ"),
    (65, "АБЦДЕФГХИЈКЛМНОПЧРСТУВЩШЫЗ"),
    (94, "ЬЪ"),
    (97, "абцдефгхијклмнопчрстувщшыз"),
    (126, "ьъ"),
];

/// Letters that those fonts have in parts.
const COMPOSED_CYRILLIC: [(char, &str); 10] = [
    ('ї', r"\accent32\char61"),
    ('Ї', r"\accent32\char4"),
    ('ў', r"\accent64\char117"),
    ('Ў', r"\accent64\char85"),
    ('ѓ', r"\accent38\char103"),
    ('Ѓ', r"\accent38\char71"),
    ('ќ', r"\accent38\char107"),
    ('Ќ', r"\accent38\char75"),
    ('ґ', r"\char103\llap{\rule[.9ex]{.06em}{.45ex}\kern.04em}"),
    ('Ґ', r"\char71\llap{\rule[1.45ex]{.06em}{.5ex}\kern.05em}"),
];

const WITH_OGONEK: [(char, char); 10] = [
    ('ą', 'a'),
    ('Ą', 'A'),
    ('ę', 'e'),
    ('Ę', 'E'),
    ('į', 'i'),
    ('Į', 'I'),
    ('ǫ', 'o'),
    ('Ǫ', 'O'),
    ('ų', 'u'),
    ('Ų', 'U'),
];

/// The letters of the cardinals. All but the first need `amssymb`.
const CARDINALS: [(char, &str); 4] = [
    ('ℵ', "aleph"),
    ('ℶ', "beth"),
    ('ℷ', "gimel"),
    ('ℸ', "daleth"),
];

/// The commands that draw a letter, and what they need in the preamble.
struct Glyph {
    commands: String,
    needs: &'static str,
}

fn glyph(letter: char) -> Option<Glyph> {
    let plain = |commands: &str| {
        Some(Glyph {
            commands: commands.into(),
            needs: "",
        })
    };
    if let Some(commands) = cyrillic(letter) {
        Some(Glyph {
            commands: format!("\\cyrillicglyph{{{commands}}}"),
            needs: CYRILLIC_FONTS,
        })
    } else if let Some((_, command)) = CARDINALS.iter().find(|cardinal| cardinal.0 == letter) {
        let needs = if letter == 'ℵ' {
            ""
        } else {
            "\\usepackage{amssymb}\n"
        };
        Some(Glyph {
            commands: format!("\\ensuremath{{\\{command}}}"),
            needs,
        })
    } else if let Some((_, base)) = WITH_OGONEK.iter().find(|entry| entry.0 == letter) {
        // The usual fonts have no ogonek, but their cedilla in a mirror is one.
        plain(&format!(
            "\\mbox{{{base}\\llap{{\\reflectbox{{\\upshape\\char24}}\\kern-.06em}}}}"
        ))
    } else {
        match letter {
            'đ' => plain(r"\mbox{d\llap{\rule[1.25ex]{.3em}{.04em}}}"),
            'Đ' => plain(r"\mbox{\rlap{\rule[.76ex]{.38em}{.04em}}D}"),
            'ħ' => plain(r"\mbox{\rlap{\rule[1.25ex]{.34em}{.04em}}h}"),
            _ => None,
        }
    }
}

fn cyrillic(letter: char) -> Option<String> {
    let position = CYRILLIC
        .iter()
        .find_map(|(first, run)| Some(first + run.chars().position(|own| own == letter)?));
    let composed = COMPOSED_CYRILLIC.iter().find(|entry| entry.0 == letter);
    position
        .map(|position| format!("\\char{position}"))
        .or(composed.map(|entry| entry.1.into()))
}

/// Whether [`declarations`] provides for this letter.
pub fn is_declared(letter: char) -> bool {
    !letter.is_ascii() && glyph(letter).is_some()
}

/// The lines that the preamble needs for this body; usually none.
pub fn declarations(body: &str) -> String {
    let letters: BTreeSet<char> = body.chars().filter(|letter| !letter.is_ascii()).collect();
    let (mut needs, mut lines) = (BTreeSet::new(), String::new());
    for letter in letters {
        let Some(glyph) = glyph(letter) else { continue };
        needs.insert(glyph.needs);
        let _ = writeln!(
            lines,
            "\\DeclareUnicodeCharacter{{{:04X}}}{{{}}}",
            letter as u32, glyph.commands
        );
    }
    if lines.is_empty() {
        return lines;
    }
    format!(
        "% Copy these lines too, unless your document has these letters.\n{}{lines}",
        String::from_iter(needs)
    )
}
