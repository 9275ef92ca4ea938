//! The shortest known term for a function from every non-terminal at once, and how to get those of
//! a function from those of its parts. All that the searches know of the grammar is here.

use std::rc::Rc;

use rustc_hash::FxHashMap;
use sygus_enumerate::Ladder;
use sygus_lang::{Term, grow_stack};

use super::gates::{Connective, Gates, Logic, MOST_OPERANDS, Wiring};

/// A term of this many nodes is as good as none.
const TOO_LARGE: u32 = 1 << 17;

#[derive(Clone, Copy)]
pub(super) struct Form {
    pub(super) size: u32,
    derivation: u32,
}

struct Derivation {
    gate: u32,
    operands: [u32; MOST_OPERANDS],
}

/// The forms of a function and of its negation, by slot (see [`Wiring`]).
#[derive(Clone)]
pub(super) struct Forms {
    slots: Rc<[Form]>,
    is_negated: bool,
}

impl Forms {
    pub(super) fn negated_if(&self, negated: bool) -> Forms {
        Forms { slots: Rc::clone(&self.slots), is_negated: self.is_negated != negated }
    }

    pub(super) fn of(&self, nonterminal: usize) -> Option<Form> {
        Some(self.slot(2 * nonterminal)).filter(|form| form.size < TOO_LARGE)
    }

    /// How many non-terminals derive it or its negation. Where the grammar bounds depth, that is
    /// how far from the root it can stand.
    pub(super) fn reach(&self) -> usize {
        self.slots.chunks(2).filter(|pair| pair.iter().any(|form| form.size < TOO_LARGE)).count()
    }

    #[inline]
    fn slot(&self, slot: usize) -> Form {
        self.slots[slot ^ usize::from(self.is_negated)]
    }
}

/// Forms that are still being collected.
pub(super) struct Draft(Vec<Form>);

impl From<&Forms> for Draft {
    fn from(forms: &Forms) -> Draft {
        Draft((0..forms.slots.len()).map(|slot| forms.slot(slot)).collect())
    }
}

impl From<Draft> for Forms {
    fn from(draft: Draft) -> Forms {
        Forms { slots: draft.0.into(), is_negated: false }
    }
}

pub(super) struct Workshop {
    pub(super) gates: Gates,
    pub(super) falsity: Forms,
    pub(super) inputs: Vec<Forms>,
    /// Counts wirings tried, and other work of that order.
    pub(super) steps: u64,
    wirings: Rc<[Vec<Wiring>; 4]>,
    /// Whether some non-terminal has conjunction but no exclusive or.
    lacks_xor: bool,
    derivations: Vec<Derivation>,
}

impl Workshop {
    pub(super) fn new(ladder: &Ladder) -> Workshop {
        use Connective::{And, Choice, Same, Xor};
        let gates = Gates::new(ladder);
        let wirings = Rc::new([Same, And, Xor, Choice].map(|kind| gates.wirings(kind)));
        let mut has_xor = vec![false; gates.nonterminals];
        wirings[Xor as usize].iter().for_each(|wiring| has_xor[wiring.slot / 2] = true);
        let lacks_xor = wirings[And as usize].iter().any(|wiring| !has_xor[wiring.slot / 2]);
        let none = vec![Form { size: TOO_LARGE, derivation: 0 }; 2 * gates.nonterminals];
        let falsity = Forms::from(Draft(none));
        let (inputs, derivations) = (vec![falsity.clone(); ladder.parameters().len()], Vec::new());
        let mut shop =
            Workshop { gates, falsity, inputs, steps: 0, wirings, lacks_xor, derivations };
        shop.derive_leaves();
        shop
    }

    /// Constants may have to be made from inputs, and inputs may need constants to rise.
    fn derive_leaves(&mut self) {
        let mut falsity = self.draft();
        let mut inputs: Vec<Draft> = self.inputs.iter().map(Draft::from).collect();
        for (index, gate) in self.gates.list.iter().enumerate() {
            let (draft, negated) = match &gate.logic {
                Logic::Input(input) => (&mut inputs[*input], false),
                Logic::Table(table) if gate.operands.is_empty() => (&mut falsity, table.row(0)),
                Logic::Table(_) => continue,
            };
            let form = &mut draft.0[2 * gate.nonterminal + usize::from(negated)];
            if gate.weight < form.size {
                *form = Form { size: gate.weight, derivation: self.derivations.len() as u32 };
                self.derivations.push(Derivation { gate: index as u32, operands: [0; _] });
            }
        }
        self.falsity = falsity.into();
        self.inputs = inputs.into_iter().map(|draft| self.finish(draft)).collect();
        for _ in 0..2 {
            let mut falsity = Draft::from(&self.falsity);
            for part in self.inputs.clone().into_iter().chain([self.falsity.clone()]) {
                self.offer(&mut falsity, Connective::And, &[&part, &part.negated_if(true)], false);
                self.offer(&mut falsity, Connective::Xor, &[&part, &part], false);
            }
            self.falsity = self.finish(falsity);
            self.inputs =
                self.inputs.clone().iter().map(|forms| self.finish(forms.into())).collect();
        }
    }

    pub(super) fn has(&self, connective: Connective) -> bool {
        !self.wirings[connective as usize].is_empty()
    }

    pub(super) fn bytes(&self) -> usize {
        size_of_val(&self.derivations[..])
    }

    pub(super) fn draft(&self) -> Draft {
        Draft(vec![Form { size: TOO_LARGE, derivation: 0 }; 2 * self.gates.nonterminals])
    }

    pub(super) fn nothing(&self) -> Forms {
        self.draft().into()
    }

    /// Takes note that the draft's function is `connective` of `parts`, or the negation of that.
    pub(super) fn offer(
        &mut self,
        draft: &mut Draft,
        connective: Connective,
        parts: &[&Forms],
        negated: bool,
    ) {
        let falsity = self.falsity.clone();
        let part = |index: usize| if index == 0 { &falsity } else { parts[index - 1] };
        for wiring in &Rc::clone(&self.wirings)[connective as usize] {
            self.wire(draft, wiring, negated, |_, index, slot| part(index).slot(slot));
        }
        if let (Connective::Xor, true, [a, b]) = (connective, self.lacks_xor, parts) {
            for flip in [false, true] {
                let [both, neither] = [false, true].map(|side| {
                    self.and(&a.negated_if(side), &b.negated_if(side != flip)).negated_if(true)
                });
                self.offer(draft, Connective::And, &[&both, &neither], negated != flip);
            }
        }
    }

    pub(super) fn and(&mut self, a: &Forms, b: &Forms) -> Forms {
        let mut draft = self.draft();
        self.offer(&mut draft, Connective::And, &[a, b], false);
        self.finish(draft)
    }

    /// Adds what follows from the function's own forms: negations, and padding up to a depth.
    pub(super) fn finish(&mut self, mut draft: Draft) -> Forms {
        let (wirings, falsity) = (Rc::clone(&self.wirings), self.falsity.clone());
        let read =
            |own: &Draft, part, slot| if part == 0 { falsity.slot(slot) } else { own.0[slot] };
        loop {
            let known = self.derivations.len();
            for wiring in &wirings[Connective::Same as usize] {
                self.wire(&mut draft, wiring, false, read);
            }
            if self.derivations.len() == known {
                return draft.into();
            }
        }
    }

    #[inline]
    fn wire(
        &mut self,
        draft: &mut Draft,
        wiring: &Wiring,
        negated: bool,
        read: impl Fn(&Draft, usize, usize) -> Form,
    ) {
        self.steps += 1;
        let (slot, mut size) = (wiring.slot ^ usize::from(negated), wiring.weight);
        let mut operands = [0; MOST_OPERANDS];
        for (pin, operand) in wiring.pins.iter().zip(&mut operands) {
            let form = read(draft, pin.part, pin.slot);
            size += form.size;
            if size >= draft.0[slot].size {
                return;
            }
            *operand = form.derivation;
        }
        draft.0[slot] = Form { size, derivation: self.derivations.len() as u32 };
        self.derivations.push(Derivation { gate: wiring.gate as u32, operands });
    }

    pub(super) fn term(&self, ladder: &Ladder, form: Form) -> Option<Term> {
        self.spell(ladder, form.derivation, &mut FxHashMap::default())
    }

    fn spell(&self, ladder: &Ladder, id: u32, done: &mut FxHashMap<u32, Term>) -> Option<Term> {
        if let Some(term) = done.get(&id) {
            return Some(term.clone());
        }
        let Derivation { gate, operands } = &self.derivations[id as usize];
        let production = &ladder[self.gates.list[*gate as usize].production?];
        let arguments = operands[..production.arguments.len()].iter();
        let arguments: Option<Vec<Term>> =
            grow_stack(|| arguments.map(|&operand| self.spell(ladder, operand, done)).collect());
        Some(done.entry(id).or_insert(production.apply(&arguments?)).clone())
    }
}
