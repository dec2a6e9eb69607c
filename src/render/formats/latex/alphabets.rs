//! Letters that plain pdflatex lacks, made from the fonts that every LaTeX has.
//!
//! In a document such a letter stands as itself, and the preamble declares those that are used.
//! So a copied tree also works in a paper that sets up babel for itself. A picture has no
//! preamble: it takes the paper's letter if there is one, and else draws its own.

use std::collections::BTreeSet;
use std::fmt::Write;

/// The Cyrillic fonts of the AMS. LaTeX's own encodings for Cyrillic need a further installation,
/// and no encoding can be declared outside a preamble.
const CYRILLIC_FONTS: &str = r"\DeclareFontFamily{U}{scisatrm}{}
\DeclareFontShape{U}{scisatrm}{m}{n}{<->wncyr10}{}
\DeclareFontShape{U}{scisatrm}{m}{it}{<->wncyi10}{}
\DeclareFontShape{U}{scisatrm}{b}{n}{<->wncyb10}{}
\DeclareFontShape{U}{scisatrm}{bx}{n}{<->wncyb10}{}
\DeclareFontFamily{U}{scisatsf}{}
\DeclareFontShape{U}{scisatsf}{m}{n}{<->wncyss10}{}
\def\scisatcyrillic{\leavevmode\edef\scisatsans{\sfdefault}%
  \fontfamily{scisat\expandafter\ifx\csname f@family\endcsname\scisatsans sf\else rm\fi}%
  \fontencoding{U}\selectfont}
";

/// LaTeX's usual encoding for Cyrillic lacks these.
const OLD_CYRILLIC: &str = "ѢѣѲѳѴѵ";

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

/// The letters of the cardinals after `ℵ`, with their positions in a symbol font of the AMS.
const CARDINALS: [(char, u8); 3] = [('ℶ', 105), ('ℷ', 106), ('ℸ', 107)];

struct Glyph {
    /// These draw the letter.
    commands: String,
    /// What must come before them.
    needs: &'static str,
    /// A command that an encoding has only if it has this letter too.
    witness: Option<&'static str>,
}

fn glyph(letter: char) -> Option<Glyph> {
    let plain = |commands: &str, witness: Option<&'static str>| {
        Some(Glyph {
            commands: commands.into(),
            needs: "",
            witness,
        })
    };
    if let Some(commands) = cyrillic(letter) {
        Some(Glyph {
            commands: format!("{{\\scisatcyrillic{commands}}}"),
            needs: CYRILLIC_FONTS,
            witness: (!OLD_CYRILLIC.contains(letter)).then_some(r"\cyrie"),
        })
    } else if let Some((_, position)) = CARDINALS.iter().find(|cardinal| cardinal.0 == letter) {
        let font: &str = r"\usefont{U}{msb}{m}{n}";
        plain(&format!("\\mbox{{{font}\\char{position}}}"), None)
    } else if let Some((_, base)) = WITH_OGONEK.iter().find(|entry| entry.0 == letter) {
        // The usual fonts have no ogonek, but their cedilla in a mirror is one.
        let ogonek: &str = r"\reflectbox{\fontencoding{OT1}\upshape\char24}";
        let commands: String = format!("\\mbox{{{base}\\llap{{{ogonek}\\kern-.06em}}}}");
        plain(&commands, Some(r"\k"))
    } else {
        match letter {
            'ℵ' => plain(r"\ensuremath{\aleph}", None),
            'đ' => plain(r"\mbox{d\llap{\rule[1.25ex]{.3em}{.04em}}}", Some(r"\dj")),
            'Đ' => plain(r"\mbox{\rlap{\rule[.76ex]{.38em}{.04em}}D}", Some(r"\DJ")),
            'ħ' => plain(r"\mbox{\rlap{\rule[1.25ex]{.34em}{.04em}}h}", None),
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

/// The same source, such that it needs no preamble.
pub fn self_contained(source: &str) -> String {
    let (mut needs, mut out): (BTreeSet<&str>, String) = Default::default();
    for letter in source.chars() {
        let Some(glyph) = (!letter.is_ascii()).then(|| glyph(letter)).flatten() else {
            out.push(letter);
            continue;
        };
        needs.insert(glyph.needs);
        let commands: String = glyph.commands;
        out += &match glyph.witness {
            Some(witness) => format!(
                r"\ifcsname\encodingdefault\string{witness}\endcsname {letter}\else{commands}\fi{{}}"
            ),
            None => commands,
        };
    }
    String::from_iter(needs) + &out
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
