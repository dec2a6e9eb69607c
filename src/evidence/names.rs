//! The words for evidence and its rules, in certificates and JSON.

use std::fmt;

use super::{DualRule, Evidence, Label, Rule};
use crate::problem::Sign;

impl Evidence {
    /// The word for its kind in certificates and JSON.
    pub fn kind(&self) -> &'static str {
        match self {
            Self::OpenBranch(_) => "branch",
            Self::Tableau(_) => "tableau",
            Self::Dual(_) => "dual",
            Self::Lemmas(_) => "lemmas",
            Self::Derivation(_) => "derivation",
            Self::Points(_) => "points",
            Self::Tables(_) => "tables",
        }
    }
}

impl Rule {
    /// Together they are the rule's name in a certificate.
    pub fn name_parts(self) -> [&'static str; 2] {
        match self {
            Self::Decompose(connective, sign) => [connective.name(), if sign { "+" } else { "-" }],
            Self::Congruence(connective) => ["cong-", connective.name()],
            Self::F => ["F", ""],
            Self::Sym => ["sym", ""],
            Self::Tran => ["tran", ""],
            Self::Bot1 => ["bot1", ""],
            Self::Bot2 => ["bot2", ""],
            Self::Constant => ["const", ""],
        }
    }
}

impl fmt::Display for Rule {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.name_parts()
            .into_iter()
            .try_for_each(|part: &str| out.write_str(part))
    }
}

/// Its name in a certificate.
impl fmt::Display for DualRule {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let [prefix, name]: [&str; 2] = match *self {
            Self::Decompose(connective, false) => ["", connective.name()],
            Self::Decompose(connective, true) => ["not-", connective.name()],
            Self::Congruence(connective) => ["cong-", connective.name()],
            Self::Ref => ["", "ref"],
            Self::Sym => ["", "sym"],
            Self::Tran => ["", "tran"],
            Self::Clash => ["", "clash"],
            Self::Same => ["", "same"],
            Self::Constant => ["", "const"],
        };
        write!(out, "{prefix}{name}")
    }
}

impl fmt::Display for Label {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "w{}{}", self.number, sign_symbol(self.sign))
    }
}

pub fn sign_symbol(sign: Sign) -> char {
    if sign { '+' } else { '-' }
}
