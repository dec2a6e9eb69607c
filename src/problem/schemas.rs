//! A problem's axioms, prepared once for all the searches that use them.

use super::{Id, Problem, Schema};
use crate::stop::{Reason, Stop};

impl Problem {
    /// Axioms can share one large formula, so this may take far longer than reading them did.
    pub(crate) fn schemas(&self, stop: &Stop) -> Result<Vec<Schema>, Reason> {
        let schema = |axiom: Id| {
            let schema = Schema::new(&self.dag, axiom);
            stop.spend(schema.nodes.len())?;
            Ok(schema)
        };
        self.axiom_formulas().map(schema).collect()
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::stop::Cancel;

    #[test]
    fn making_the_schemas_can_be_stopped() {
        let text = format!("axiom {}a = a\naxiom a -> b -> a\np", "~".repeat(20_000));
        let problem = &crate::parse(&text, &Default::default()).unwrap()[0];
        let cancel = Cancel::default();
        let stop = Stop::new(None, Some(cancel.clone()));
        let schemas = problem.schemas(&stop).unwrap();
        assert!(schemas.iter().map(|schema| schema.letters.len()).eq([1, 2]));
        cancel.cancel();
        assert_eq!(problem.schemas(&stop).err(), Some(Reason::Cancelled));
    }
}
