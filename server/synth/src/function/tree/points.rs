//! The inputs that a candidate is fitted to, each with what is demanded of its output.

use rustc_hash::FxHashMap;
use sygus_lang::{Program, Value};

#[derive(Clone, PartialEq)]
pub(super) enum Demand {
    Output(Value),
    /// The specification must hold for each of these values of its variables.
    Relation(Vec<Vec<Value>>),
}

#[derive(Clone)]
pub(super) struct Point {
    pub(super) input: Vec<Value>,
    pub(super) demand: Demand,
}

#[derive(Default)]
pub(super) struct Points {
    pub(super) inputs: Vec<Vec<Value>>,
    demands: Vec<Demand>,
    positions: FxHashMap<Vec<Value>, usize>,
    /// The specification, over its variables and then the output.
    relation: Option<Program>,
}

impl Points {
    pub(super) fn under(relation: Program) -> Points {
        Points { relation: Some(relation), ..Points::default() }
    }

    pub(super) fn len(&self) -> usize {
        self.inputs.len()
    }

    /// Gives the point's position, or `None` if it contradicts an earlier one.
    pub(super) fn add(&mut self, Point { input, demand }: Point) -> Option<usize> {
        let Some(&position) = self.positions.get(&input) else {
            self.positions.insert(input.clone(), self.len());
            self.inputs.push(input);
            self.demands.push(demand);
            return Some(self.len() - 1);
        };
        match (&mut self.demands[position], demand) {
            (Demand::Relation(known), Demand::Relation(more)) => known.extend(more),
            (known, demand) if *known != demand => return None,
            _ => {}
        }
        Some(position)
    }

    /// The outputs of these points, if each allows only one.
    pub(super) fn outputs(&self, points: impl IntoIterator<Item = usize>) -> Option<Vec<Value>> {
        let output = |point: usize| match &self.demands[point] {
            Demand::Output(output) => Some(output.clone()),
            Demand::Relation(_) => None,
        };
        points.into_iter().map(output).collect()
    }

    pub(super) fn accepts(&mut self, point: usize, output: Option<Value>) -> bool {
        meets(&mut self.relation, &self.demands[point], output)
    }

    /// Like [`Points::accepts`], for a point that is not among these.
    pub(super) fn would_accept(&mut self, point: &Point, output: Option<Value>) -> bool {
        meets(&mut self.relation, &point.demand, output)
    }
}

/// What only a solver can evaluate counts as wrong.
fn meets(relation: &mut Option<Program>, demand: &Demand, output: Option<Value>) -> bool {
    match (demand, relation, output) {
        (Demand::Output(wanted), _, Some(output)) => *wanted == output,
        (Demand::Relation(cases), Some(relation), Some(output)) => {
            cases.iter().all(|values| relation.truth(values.iter().chain([&output])) == Some(true))
        }
        _ => false,
    }
}
