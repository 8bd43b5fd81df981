//! One instruction, with those that its operands need.

use super::signatures::is_variable;
use super::ty::{Class, Ty};
use super::types::LARGE;
use super::{Generator, Site, Variable};

/// It gives `None`, having emitted nothing, if nothing live suits it.
type Statement = fn(&mut Generator) -> Option<()>;

const FLAT: &[(usize, Statement)] = &[
    (30, Generator::construction),
    (130, Generator::computation),
    (50, Generator::modification),
    (70, Generator::destructuring),
    (25, Generator::projection),
    (35, Generator::field_update),
    (20, Generator::gathering),
    (15, Generator::renaming),
    (10, Generator::dropping),
    (6, Generator::own_entrypoint),
    (8, Generator::view_call),
    (6, Generator::round_trip),
    (16, Generator::cast),
    (15, Generator::dead_value),
    (20, Generator::rebuilding),
    (70, Generator::chain),
    (90, Generator::combination),
    (10, Generator::unwrapping),
    (4, Generator::rare_computation),
];

const NESTING: &[(usize, Statement)] = &[
    (110, Generator::branching),
    (50, Generator::matching_rhs),
    (25, Generator::guard),
    (35, Generator::iteration),
    (25, Generator::mapping),
    (25, Generator::mapping_with_state),
    (14, Generator::counted_loop),
    (12, Generator::left_loop),
    (35, Generator::call),
    (14, Generator::lambda_call),
    (8, Generator::recursion),
    (4, Generator::origination),
    (25, Generator::repetition),
    (20, Generator::read_then_write),
    (15, Generator::row_of_checks),
    (35, Generator::test_then_use),
    (12, Generator::sum_with_default),
    (12, Generator::lazy_check),
    (12, Generator::repeated_call),
    (45, Generator::dear_work),
];

impl Generator {
    pub(super) fn statement(&mut self) {
        let kinds: Vec<_> = FLAT.iter().chain(if self.may_nest() { NESTING } else { &[] }).collect();
        let weights: Vec<_> = kinds.iter().map(|(weight, _)| *weight).collect();
        let (_, kind) = kinds[self.choices.weighted(&weights)];
        kind(self).or_else(|| self.computation());
    }

    pub(super) fn any_variable(&mut self, accepts: impl Fn(&Ty) -> bool) -> Option<Variable> {
        self.choices.pick_any(&self.usable(accepts))
    }

    /// An operand whose type is accepted: mostly a live one, else one of the type that `otherwise` makes.
    pub(super) fn subject(
        &mut self,
        accepts: impl Fn(&Ty) -> bool,
        otherwise: impl FnOnce(&mut Self) -> Ty,
    ) -> (String, Ty) {
        match self.any_variable(accepts).filter(|_| !self.choices.chance(15)) {
            Some(variable) => (self.borrow_or_consume(&variable), variable.ty),
            None => {
                let ty = otherwise(self);
                (self.operand(&ty), ty)
            }
        }
    }

    /// Binds a result to a variable, or its fields to several.
    pub(super) fn bind(&mut self, rhs: String, ty: &Ty) {
        let rhs = if self.choices.chance(4) { format!("({rhs} : {})", self.text(ty)) } else { rhs };
        let lhs = if ty.is_record() && self.choices.chance(60) { self.pattern(ty) } else { self.binder(ty, 0) };
        self.emit(format!("{lhs} = {rhs}"));
    }

    /// The name of a new live variable, or so often in a hundred `_`.
    pub(super) fn binder(&mut self, ty: &Ty, wildcards: usize) -> String {
        if self.choices.chance(wildcards) {
            return "_".to_owned();
        }
        let variable = self.variable(ty);
        self.scope.variables.push(variable.clone());
        variable.name
    }

    pub(super) fn pattern(&mut self, mut ty: &Ty) -> String {
        if ty.name() == "pair" && self.choices.chance(85) {
            let mut names = Vec::new();
            while ty.name() == "pair" && (names.is_empty() || self.choices.chance(70)) {
                names.push(self.binder(ty.first(), 8));
                ty = ty.last();
            }
            return format!("({}, {})", names.join(", "), self.binder(ty, 8));
        }
        let fields: Vec<_> = ty.rows().iter().map(|(label, ty)| format!("{label} = {}", self.binder(ty, 8))).collect();
        format!("{{ {} }}", self.choices.shuffled(fields).join("; "))
    }

    fn construction(&mut self) -> Option<()> {
        let ty = self.any_type(Class::Any);
        let (arg, name) = (self.make(&ty), self.binder(&ty, 0));
        self.emit(format!("{name} = {arg}"));
        Some(())
    }

    fn computation(&mut self) -> Option<()> {
        let variable = self.any_variable(|ty| ty.size() < LARGE).filter(|_| !self.choices.chance(20));
        let application = self.primitive(&variable.iter().map(|it| &it.ty).collect::<Vec<_>>(), None)?;
        let given: Vec<_> = variable.iter().map(|variable| self.borrow_or_consume(variable)).collect();
        let rhs = self.apply(&application, &given);
        self.bind(rhs, &application.result);
        Some(())
    }

    /// A primitive on two live values of one type.
    fn combination(&mut self) -> Option<()> {
        let live = self.usable(|ty| ty.size() < LARGE && ty.name() != "unit");
        let pairs = live.iter().flat_map(|one| live.iter().map(move |other| [one, other]));
        let pairs: Vec<_> = pairs.filter(|[one, other]| one.ty == other.ty && one.name != other.name).collect();
        let pair = self.choices.pick_any(&pairs)?;
        let application = self.primitive(&pair.map(|it| &it.ty), None)?;
        let given = pair.map(|variable| self.borrow_or_consume(variable));
        let rhs = self.apply(&application, &given);
        self.bind(rhs, &application.result);
        Some(())
    }

    /// The types of these are too slow, or too inert, to be common.
    fn rare_computation(&mut self) -> Option<()> {
        let names = ["bls12_381_fr", "bls12_381_g1", "bls12_381_g2", "signature", "key", "sapling_state 8", "chest"];
        let ty = match self.choices.pick_any(&names).filter(|_| !self.choices.chance(50)) {
            Some(name) => Ty::atom(name),
            None => Ty::of("ticket", &[self.any_type(Class::Comparable)]),
        };
        let application = self.primitive_in(|signature| !signature.operands.iter().any(is_variable), &[&ty], None)?;
        let operand = self.operand(&ty);
        let rhs = self.apply(&application, &[operand]);
        self.bind(rhs, &application.result);
        Some(())
    }

    /// A primitive as an instruction, which binds the field of its result.
    fn unwrapping(&mut self) -> Option<()> {
        self.scope.variables.iter().all(|live| live.name != "res").then_some(())?;
        let (option, ty) =
            self.subject(|ty| ty.name() == "option", |this| Ty::of("option", &[this.any_type(Class::Any)]));
        let content = ty.last();
        let (rhs, ty) = match content.name() {
            "map" => (format!("res[{}]", self.operand(content.first())), Ty::of("option", &[content.last().clone()])),
            _ => ("res".to_owned(), content.clone()),
        };
        self.emit(format!("assert_some {{ opt = {option} }}"));
        self.bind(rhs, &ty);
        Some(())
    }

    fn modification(&mut self) -> Option<()> {
        let variable = self.any_variable(|ty| !ty.is_record())?;
        self.combine(&variable, None)
    }

    fn destructuring(&mut self) -> Option<()> {
        let record = self.any_variable(|ty| ty.is_record() && ty.name() != "unit")?;
        let (arg, pattern) = (self.borrow_or_consume(&record), self.pattern(&record.ty));
        self.emit(format!("{pattern} = {arg}"));
        Some(())
    }

    fn projection(&mut self) -> Option<()> {
        let record = self.any_variable(|ty| ty.is_record() && ty.name() != "unit")?;
        let ((label, ty), name) = (self.choices.pick(record.ty.rows()), self.borrow_or_consume(&record));
        self.bind(format!("{name}.{label}"), &ty);
        Some(())
    }

    fn field_update(&mut self) -> Option<()> {
        let record = self.any_variable(|ty| ty.is_record() && ty.name() != "unit")?;
        let mut rows = self.choices.shuffled(record.ty.rows().to_vec());
        rows.truncate(1 + self.choices.weighted(&[70, 20, 10]));
        // The new fields may be computed from the old ones.
        self.pin(&record.name, true);
        let fields = rows.iter().map(|(label, ty)| {
            let operand = self.operand(ty);
            format!("{label} = {}", self.exactly(operand))
        });
        let fields = fields.collect::<Vec<_>>().join("; ");
        self.pin(&record.name, false);
        self.emit(format!("{0} = {{ {0} with {fields} }}", record.name));
        Some(())
    }

    /// Puts live values in a tuple, an option or a list.
    fn gathering(&mut self) -> Option<()> {
        let members = self.several(70, 4, |this| {
            let variable = this.any_variable(|ty| ty.size() < LARGE / 2)?;
            Some((this.borrow_or_consume(&variable), variable.ty))
        });
        let (names, types): (Vec<_>, Vec<_>) = members.into_iter().unzip();
        let (rhs, ty) = match names.as_slice() {
            [] => return None,
            [only] if self.choices.chance(30) => (format!("[{only}]"), Ty::of("list", &types)),
            [only] => (format!("Some {only}"), Ty::of("option", &types)),
            _ => (format!("({})", names.join(", ")), Ty::tuple(&types)),
        };
        self.bind(rhs, &ty);
        Some(())
    }

    /// Two variables of one type change places, or one gets a second name.
    fn renaming(&mut self) -> Option<()> {
        let first = self.any_variable(|_| true)?;
        let others: Vec<_> = self.usable(|ty| *ty == first.ty).into_iter().filter(|it| it.name != first.name).collect();
        match self.choices.pick_any(&others) {
            Some(second) => self.emit(format!("({0}, {1}) = ({1}, {0})", first.name, second.name)),
            None => {
                let name = self.borrow_or_consume(&first);
                self.bind(name, &first.ty);
            }
        }
        Some(())
    }

    fn dropping(&mut self) -> Option<()> {
        self.any_variable(|_| true).map(|variable| self.discard(&variable))
    }

    /// `self`, and its address or a transfer to it.
    fn own_entrypoint(&mut self) -> Option<()> {
        let parameter = self.parameter.clone().filter(|_| self.scope.site == Site::Contract)?;
        let (rhs, ty) = match parameter.name() {
            "variant" if self.choices.chance(70) => {
                let (label, ty) = self.choices.pick(parameter.rows());
                (format!("self %{}", label.to_lowercase()), ty)
            }
            _ => ("self".to_owned(), parameter),
        };
        let contract = self.temporary(rhs);
        if ty.mentions("lambda") || ty.mentions("never") || self.choices.chance(30) {
            self.bind(format!("address {contract}"), &Ty::atom("address"));
        } else {
            let (argument, amount) = (self.operand(&ty), self.operand(&Ty::atom("mutez")));
            self.bind(format!("transfer_tokens {argument} {amount} {contract}"), &Ty::atom("operation"));
        }
        Some(())
    }

    /// Of one of the contract's own views, if it has any.
    fn view_call(&mut self) -> Option<()> {
        let nat = || Ty::atom("nat");
        let (name, input, output) =
            self.choices.pick_any(&self.views).unwrap_or_else(|| ("absent".into(), nat(), nat()));
        let address = match self.choices.chance(15) {
            true => self.operand(&Ty::atom("address")),
            false => self.temporary("self_address".to_owned()),
        };
        let (argument, ty) = (self.operand(&input), Ty::of("option", &[output]));
        self.bind(format!("(view \"{name}\" {argument} {address} : {})", self.text(&ty)), &ty);
        Some(())
    }

    /// Packs a value and unpacks it, which turns a `fun` into Michelson.
    fn round_trip(&mut self) -> Option<()> {
        let (value, ty) = self.subject(|ty| ty.is(Class::Pushable), |this| this.any_type(Class::Pushable));
        let (bytes, ty) = (self.temporary(format!("pack {value}")), Ty::of("option", &[ty]));
        self.bind(format!("(unpack {bytes} : {})", self.text(&ty)), &ty);
        Some(())
    }
}
