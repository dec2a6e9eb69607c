//! What a DIMACS or SMT-LIB file declares, so that a model can be told in the file's own terms.

use std::ops::Range;
use std::sync::Arc;

/// The atom for SMT-LIB's `true`. A predicate holds where its value is identical to it.
pub const TRUTH: &str = "|true|";

/// The foreign file that a problem was embedded from.
#[derive(Clone, Debug)]
pub enum Source {
    /// The count of variables in the header, if there is one, and the highest that occurs.
    Dimacs { declared: Option<u64>, highest: u64 },
    /// All the declarations of the script, and the last that is in force for this problem.
    SmtLib {
        signature: Arc<Signature>,
        last: Option<usize>,
    },
}

/// The place of a sort in [`Signature::sorts`].
pub type Sort = usize;
pub const BOOL: Sort = 0;

/// Every declaration of a script. Each points to the one in force before it, so that a problem
/// needs one number to name all that it can see.
#[derive(Debug, Default)]
pub struct Signature {
    /// The name and the arguments of each sort.
    pub sorts: Vec<(String, Vec<Sort>)>,
    entries: Vec<Stored>,
    names: String,
    parameters: Vec<Sort>,
}

#[derive(Debug)]
struct Stored {
    previous: Option<usize>,
    name: Range<usize>,
    atom: Range<usize>,
    parameters: Range<usize>,
    result: Sort,
}

/// A declared constant or function.
#[derive(Clone, Copy, Debug)]
pub struct Declaration<'a> {
    pub name: &'a str,
    /// The name of the atom that stands for it.
    pub atom: &'a str,
    pub parameters: &'a [Sort],
    pub result: Sort,
}

impl Signature {
    /// Adds a declaration after `previous`, and gives its number.
    pub fn add(&mut self, previous: Option<usize>, declaration: Declaration<'_>) -> usize {
        let name = self.store(declaration.name);
        let atom = if declaration.atom == declaration.name {
            name.clone()
        } else {
            self.store(declaration.atom)
        };
        let start = self.parameters.len();
        self.parameters.extend_from_slice(declaration.parameters);
        let parameters = start..self.parameters.len();
        self.entries.push(Stored {
            previous,
            name,
            atom,
            parameters,
            result: declaration.result,
        });
        self.entries.len() - 1
    }

    fn store(&mut self, name: &str) -> Range<usize> {
        let start = self.names.len();
        self.names.push_str(name);
        start..self.names.len()
    }

    /// The declarations in force when `last` was made, in the order of the script.
    pub fn in_force(&self, last: Option<usize>) -> Vec<Declaration<'_>> {
        let numbers = std::iter::successors(last, |&number| self.entries[number].previous);
        let mut declarations: Vec<Declaration<'_>> =
            numbers.map(|number| self.declaration(number)).collect();
        declarations.reverse();
        declarations
    }

    fn declaration(&self, number: usize) -> Declaration<'_> {
        let entry = &self.entries[number];
        Declaration {
            name: &self.names[entry.name.clone()],
            atom: &self.names[entry.atom.clone()],
            parameters: &self.parameters[entry.parameters.clone()],
            result: entry.result,
        }
    }
}
