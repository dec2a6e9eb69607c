//! The limits on a certificate. `docs/trust.md` lists them for users.

/// Bytes in one certificate file, read or written.
pub const CERTIFICATE_BYTES: usize = 2 << 30;
/// Distinct subformulas in one file, and likewise its names.
pub const SUBFORMULAS: usize = 10_000_000;
/// Points in a model.
pub const POINTS: usize = 10_000_000;
/// Formulas times points in a model, and likewise identities times edges.
pub const POINT_WORK: u64 = 1 << 32;
/// Elements in a model whose every cell is computed. With `n` points there are `2^n`.
pub const TABLE_ELEMENTS: usize = 1 << 10;
/// Denotations computed to try the axioms in one model, and subformulas matched in one proof.
pub const SCHEMA_WORK: u64 = 1 << 30;
/// Formulas looked at by all the steps of a derivation.
pub const DERIVATION_WORK: u64 = 1 << 26;
/// Operands of one operation, in a link that rearranges them.
pub const OPERANDS: usize = 64;
