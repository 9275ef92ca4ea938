//! Z3's own measure of its work, which is the same in every run.

use z3_sys::*;

use crate::context::{Fallible, Owned, call, object};
use crate::translate::Translator;

thread_local! {
    static METER: Fallible<Owned<Z3_solver>> = meter();
}

/// A running total of the effort spent on this thread. Take it before and after a check.
/// It does not start Z3.
pub fn effort_spent() -> u64 {
    if !Translator::is_started() {
        return 0;
    }
    METER.with(|meter| meter.as_ref().ok().and_then(|meter| reading(meter).ok()).unwrap_or(0))
}

/// Only a solver's statistics have the total, and one that does nothing is the cheapest to make.
fn meter() -> Fallible<Owned<Z3_solver>> {
    let context = Translator::with(|translator| Ok(translator.context.clone()))?;
    let skip = Owned::new(&context, object!(context, Z3_tactic_skip())?);
    Ok(Owned::new(&context, object!(context, Z3_mk_solver_from_tactic(skip.raw))?))
}

fn reading(solver: &Owned<Z3_solver>) -> Fallible<u64> {
    let context = &solver.context;
    let statistics = Owned::new(context, object!(context, Z3_solver_get_statistics(solver.raw))?);
    for index in (0..call!(context, Z3_stats_size(statistics.raw))?).rev() {
        // SAFETY: the index is in range, and Z3 returns a C string.
        if unsafe { context.text(|c| Z3_stats_get_key(c, statistics.raw, index)) }?
            == "rlimit count"
        {
            return match call!(context, Z3_stats_is_uint(statistics.raw, index))? {
                true => {
                    call!(context, Z3_stats_get_uint_value(statistics.raw, index)).map(u64::from)
                }
                false => call!(context, Z3_stats_get_double_value(statistics.raw, index))
                    .map(|n| n as u64),
            };
        }
    }
    Ok(0)
}
