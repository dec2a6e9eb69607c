//! Puts several certificates into one file.

use std::borrow::Borrow;

use crate::decide::Certificate;
use crate::export::certificate::footer;
use crate::kernel::read::Version;

/// The text of one file with all these certificates, or `None` if there are none.
///
/// ```
/// use sci_sat::{Options, ParseOptions, check, decide, driver::bundle, parse};
///
/// let problems = parse("p = p\nlogic WB\n~~p = p", &ParseOptions::default())?;
/// let answers: Vec<_> = problems.iter().map(|it| decide(it, &Options::default())).collect();
/// let file = bundle(answers.iter().filter_map(|it| it.certificate())).unwrap();
/// assert_eq!(check(file.as_bytes())?.len(), 2);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn bundle(certificates: impl IntoIterator<Item: Borrow<Certificate>>) -> Option<String> {
    let (mut body, mut version, mut count) = (String::new(), Version::One, 0);
    for certificate in certificates {
        let block = certificate.borrow().block();
        body += &block.text;
        version = version.max(block.version);
        count += 1;
    }
    (count > 0).then(|| [version.header(), &body, &footer(count)].concat())
}
