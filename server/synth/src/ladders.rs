//! Which ladder a target gets.

use sygus_enumerate::{Class, Ladder};
use sygus_lang::{Problem, Target, Value, Var};

/// The ladder of the target's own grammar, or else the built-in one, up to `top`.
pub(crate) fn for_target(problem: &Problem, target: &Target, top: Option<Class>) -> Ladder {
    over_variables(problem, target, target.function.parameters(), top)
}

/// Like [`for_target`], but the built-in ladder reads only `variables`.
pub(crate) fn over_variables(
    problem: &Problem,
    target: &Target,
    variables: &[Var],
    top: Option<Class>,
) -> Ladder {
    build(problem, target, variables, &problem.literals(), top)
}

/// Like [`for_target`], with `constants` in place of the file's literals.
pub(crate) fn with_constants(
    problem: &Problem,
    target: &Target,
    constants: &[Value],
    top: Option<Class>,
) -> Ladder {
    build(problem, target, target.function.parameters(), constants, top)
}

fn build(
    problem: &Problem,
    target: &Target,
    variables: &[Var],
    constants: &[Value],
    top: Option<Class>,
) -> Ladder {
    let class = top.unwrap_or(Class::Peano);
    match Ladder::from_grammar(target, constants) {
        Some(ladder) => ladder.up_to(class),
        None => {
            let linear = top.is_none() && problem.is_linear();
            Ladder::builtin(variables, target.function.sort(), constants, class, linear)
        }
    }
}
