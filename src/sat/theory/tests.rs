//! The theory against a naive closure.
