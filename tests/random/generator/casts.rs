//! Casts, to a type that has the same layout under other names.

use super::Generator;
use super::ty::{Class, Ty};
use super::types::LARGE;

impl Generator {
    pub(super) fn cast(&mut self) -> Option<()> {
        // Regrouping the cases of a variant could leave a group with no value.
        let suits = |ty: &Ty| ty.size() < LARGE && !ty.mentions("never");
        let fresh = Some(self.any_type(Class::Any)).filter(suits)?;
        let (operand, ty) = self.subject(suits, |_| fresh);
        let other = self.renamed(&ty);
        let rhs = format!("(cast {operand} : {})", self.text(&other));
        // The way back lets the value flow on into what the contract returns.
        if self.choices.chance(40) {
            let there = self.temporary(rhs);
            self.bind(format!("(cast {there} : {})", self.text(&ty)), &ty);
        } else {
            self.bind(rhs, &other);
        }
        Some(())
    }

    fn renamed(&mut self, ty: &Ty) -> Ty {
        let renamed = match (ty.name(), ty.rows()) {
            // Only a few contracts are known, so no other type of one could be given a value.
            ("unit" | "bool" | "contract", _) => ty.clone(),
            ("option", _) => Ty::of("option", &[self.renamed(ty.last())]),
            (name, []) => Ty::of(name, &ty.parts().map(|part| self.renamed(part)).collect::<Vec<_>>()),
            (_, [(_, only)]) => self.renamed(only),
            ("pair" | "or", [(_, left), (_, right)]) => {
                let sides = [self.renamed(left), self.renamed(right)];
                self.fork(ty, sides)
            }
            _ => {
                let tree = self.settled_layout(ty).replace(['(', '['], "( ").replace([')', ']'], " )");
                self.regrouped(ty, &mut tree.split([' ', ',', '|']).filter(|token| !token.is_empty()))
                    .expect("a layout has a tree")
            }
        };
        if self.choices.chance(8) { Ty::record(vec![("only".to_owned(), renamed)]) } else { renamed }
    }

    /// The layout of a record or a variant. The default one is declared, so that no other can be declared later.
    fn settled_layout(&mut self, ty: &Ty) -> String {
        let labels: Vec<_> = ty.rows().iter().map(|(label, _)| label.clone()).collect();
        let default = match ty.is_record() {
            true => format!("({})", labels.join(", ")),
            false => format!("[{}]", labels.join(" | ")),
        };
        self.layouts.entry(labels).or_insert(default).clone()
    }

    /// The next tree of a layout of `ty`, with a type of its own for each fork. There is none at a closing bracket.
    fn regrouped<'t>(&mut self, ty: &Ty, tokens: &mut impl Iterator<Item = &'t str>) -> Option<Ty> {
        match tokens.next()? {
            ")" => None,
            "(" => {
                let members: Vec<_> = std::iter::from_fn(|| self.regrouped(ty, tokens)).collect();
                members.into_iter().rev().reduce(|rest, first| self.fork(ty, [first, rest]))
            }
            label => ty.rows().iter().find(|row| row.0 == label).map(|(_, part)| self.renamed(part)),
        }
    }

    /// A record of two fields if `like` is a record, and otherwise a variant of two cases.
    fn fork(&mut self, like: &Ty, sides: [Ty; 2]) -> Ty {
        let labels = match like.is_record() {
            true => self.choices.pick(&[["car", "cdr"], ["fst", "snd"]]),
            false => self.choices.pick(&[["Left", "Right"], ["Fst", "Snd"]]),
        };
        let rows = labels.map(str::to_owned).into_iter().zip(sides).collect();
        if like.is_record() { Ty::record(rows) } else { Ty::variant(rows) }
    }
}
