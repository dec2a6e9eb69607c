//! The closure's invariants, for debug builds.

use super::{Closure, Term};

impl Closure {
    /// The rings, the roots and the forest all describe the same classes.
    pub fn assert_classes(&self) {
        let count = self.term_count();
        let mut in_rings = 0;
        for root in self.roots.keys().filter(|&term| self.root(term) == term) {
            // A broken ring may never come back to its root.
            for member in self.members(root).take(count + 1) {
                assert_eq!(self.root(member), root, "a ring leaves its class");
                in_rings += 1;
            }
        }
        assert_eq!(in_rings, count, "the rings do not hold each term once");
        let mut edges = 0;
        for term in self.forest.keys() {
            let parent = self.forest[term].parent;
            if parent != Term::NONE {
                assert_eq!(
                    self.root(parent),
                    self.root(term),
                    "an edge leaves its class"
                );
                edges += 1;
            }
        }
        assert_eq!(
            edges,
            self.merges.len(),
            "the forest's edges are not the merges"
        );
    }

    /// Congruent compounds are in one class. This holds only when no merge is pending.
    pub fn assert_congruence(&self) {
        for term in self.shapes.keys() {
            let Some(signature) = self.signature(term) else {
                continue;
            };
            let filed = self.signatures.get(signature);
            let filed = filed.expect("a signature is not in the table");
            assert_eq!(
                self.root(filed),
                self.root(term),
                "congruent terms are apart"
            );
            assert_eq!(
                filed != term,
                self.is_follower[term],
                "a follower is mismarked"
            );
        }
    }
}
