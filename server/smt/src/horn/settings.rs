//! Spacer's parameters.

use z3_sys::*;

use crate::context::{Fallible, Owned, call, object};

/// These rewrite the predicates: solutions come back with quantifiers, derivations with gaps, and
/// lemmas do not carry over to the next query.
const TRANSFORMATIONS: &[&str] =
    &["xform.slice", "xform.inline_linear", "xform.inline_eager", "xform.subsumption_checker"];

/// How Spacer generalises. Each way solves problems on which the others diverge.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Tuning {
    /// By interpolation, one lemma at a time.
    #[default]
    Local,
    /// Also from families of similar lemmas, if this version of Z3 can.
    Global,
}

impl Tuning {
    pub(super) fn apply(self, fixedpoint: &Owned<Z3_fixedpoint>) -> Fallible<()> {
        let own: &[(&str, bool)] = match self {
            Tuning::Local => &[],
            Tuning::Global => &[("spacer.global", true)],
        };
        let z3 = &fixedpoint.context;
        let configure = |switches: &[(&str, bool)]| {
            let parameters = Owned::new(z3, object!(z3, Z3_mk_params())?);
            let (engine, spacer) = (z3.symbol("engine")?, z3.symbol("spacer")?);
            call!(z3, Z3_params_set_symbol(parameters.raw, engine, spacer))?;
            let off = TRANSFORMATIONS.iter().map(|name| (*name, false));
            for (name, value) in off.chain(switches.iter().copied()) {
                let name = z3.symbol(name)?;
                call!(z3, Z3_params_set_bool(parameters.raw, name, value))?;
            }
            call!(z3, Z3_fixedpoint_set_params(fixedpoint.raw, parameters.raw))
        };
        // An older Z3 refuses the parameters that it does not know.
        configure(own).or_else(|_| configure(&[]))
    }
}
