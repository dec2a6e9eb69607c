//! A certifying solver for SCI.
mod limits;
mod stop;
mod formula;
mod syntax;
mod certificate;
mod check;
mod tableau;
mod sat;
