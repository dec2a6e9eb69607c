//! Measures a document, and places its parts, for the formats that cannot do so themselves.

mod contour;
pub mod flat;
pub mod layers;
pub mod metrics;
pub mod pages;
pub mod parts;
pub mod rows;
pub mod runs;
pub mod scene;
pub mod steps;
pub mod tree;
pub mod wrap;
