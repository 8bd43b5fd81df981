//! Loops, each of which ends: it runs over a collection, or has a counter that its body cannot reach.

use super::blocks::indented;
use super::ty::{Class, Ty};
use super::{Generator, Variable};

impl Generator {
    pub(super) fn repeatedly<T>(&mut self, generate: impl FnOnce(&mut Self) -> T) -> T {
        self.repeats += 1;
        let generated = generate(self);
        self.repeats -= 1;
        generated
    }

    /// A body that has the `own` variables too, and ends with what is live now and with `results`.
    fn loop_body(&mut self, own: Vec<Variable>, results: &[Variable]) -> String {
        let invariant = self.scope.variables.clone();
        let (entry, exit) = ([invariant.clone(), own].concat(), [&invariant, results].concat());
        // The counter's instructions come after, so only a body with no result may fail.
        let fill = |this: &mut Self| if results.is_empty() { this.body(&exit) } else { this.lead_to(&exit, 62) };
        self.repeatedly(|this| this.block(entry, fill).0)
    }

    pub(super) fn iteration(&mut self) -> Option<()> {
        let (collection, ty) = self.subject(
            |ty| matches!(ty.name(), "list" | "set" | "map"),
            |this| match this.choices.weighted(&[60, 20, 20]) {
                0 => Ty::of("list", &[this.any_type(Class::Any)]),
                1 => Ty::of("set", &[this.any_type(Class::Comparable)]),
                _ => Ty::of("map", &[this.any_type(Class::Comparable), this.any_type(Class::Any)]),
            },
        );
        let (binders, elements) = self.elements(ty.parts());
        let body = self.loop_body(elements, &[]);
        self.emit(format!("for {binders} in {collection} do{}\ndone", indented(&body)));
        Some(())
    }

    /// How a loop names an element, or a key and a value; and those of them that are not `_`.
    fn elements<'t>(&mut self, types: impl Iterator<Item = &'t Ty>) -> (String, Vec<Variable>) {
        let elements: Vec<_> = types.map(|ty| (!self.choices.chance(10)).then(|| self.variable(ty))).collect();
        let binders: Vec<_> = elements.iter().map(|it| it.as_ref().map_or("_", |it| &it.name)).collect();
        (binders.join(" |-> "), elements.into_iter().flatten().collect())
    }

    /// A `map` whose body is an instruction.
    pub(super) fn mapping_with_state(&mut self) -> Option<()> {
        let (collection, ty) = self.subject(
            |ty| matches!(ty.name(), "list" | "option" | "map"),
            |this| match this.choices.pick(&["list", "option", "map"]) {
                "map" => Ty::of("map", &[this.any_type(Class::Comparable), this.any_type(Class::Any)]),
                name => Ty::of(name, &[this.any_type(Class::Any)]),
            },
        );
        let key = (ty.name() == "map").then(|| ty.first());
        let (binders, elements) = self.elements(key.into_iter().chain([ty.last()]));
        let image = self.result_type([ty.last()].into_iter());
        let new = self.variable(&image);
        let body = match self.choices.chance(8) {
            true => self.failing_body(elements, &new),
            false => self.loop_body(elements, std::slice::from_ref(&new)),
        };
        let result = Ty::of(ty.name(), &key.into_iter().cloned().chain([image]).collect::<Vec<_>>());
        self.bind(format!("map {binders} -> {} in {collection} do{}\ndone", new.name, indented(&body)), &result);
        Some(())
    }

    /// A body that does some work and always fails. Its failure gives `result` its type.
    fn failing_body(&mut self, own: Vec<Variable>, result: &Variable) -> String {
        let fill = |this: &mut Self| {
            this.statements(50);
            let ty = this.failure_type();
            let reason = this.operand(&ty);
            let failure = this.failure_at(&result.ty, reason);
            this.emit(format!("{} = {failure}", result.name));
        };
        self.repeatedly(|this| this.block([this.scope.variables.clone(), own].concat(), fill).0)
    }

    /// Binds a counter, and gives its name.
    fn counter(&mut self) -> String {
        let rounds = self.choices.pick(&["+1", "+2", "+3"]);
        self.temporary(rounds.to_owned())
    }

    /// The instructions that count down, and bind `goes_on` to whether there are rounds left.
    pub(super) fn count_down(&mut self, counter: &str, goes_on: &str) -> String {
        let copy = self.name();
        format!("{counter} = {counter} - 1;\n({counter}, {copy}) = dup {counter};\n{goes_on} = {copy} > (+0)")
    }

    pub(super) fn counted_loop(&mut self) -> Option<()> {
        let (counter, boolean) = (self.counter(), Ty::atom("bool"));
        let condition =
            if self.choices.chance(30) { self.named_operand(&boolean) } else { self.temporary("True".into()) };
        let (round, wish) = (self.variable(&Ty::atom("int")), self.variable(&boolean));
        let stops_early = self.choices.chance(40);
        let mut lines =
            vec![self.count_down(&counter, &condition), format!("({counter}, {}) = dup {counter}", round.name)];
        lines.push(self.loop_body(vec![round], if stops_early { std::slice::from_ref(&wish) } else { &[] }));
        lines.extend(stops_early.then(|| format!("{condition} = and {condition} {}", wish.name)));
        self.emit(format!("loop {condition} do{}\ndone", indented(&lines.join(";\n"))));
        self.bind(counter, &Ty::atom("int"));
        Some(())
    }

    pub(super) fn left_loop(&mut self) -> Option<()> {
        let (counter, state, result) = (self.counter(), self.any_type(Class::Any), self.any_type(Class::Any));
        let (ty, goes_on) = (Ty::of("or", &[state.clone(), result.clone()]), self.name());
        let start = match self.choices.chance(20) {
            true => self.operand(&ty),
            false => format!("(Left {} : {})", self.operand(&state), self.text(&ty)),
        };
        let (name, element, next) = (self.temporary(start), self.variable(&state), self.variable(&state));
        let body = self.loop_body(vec![element.clone()], std::slice::from_ref(&next));
        let last = self.variable(&result);
        let invariant = self.scope.variables.clone();
        let exit = [invariant.clone(), vec![last.clone()]].concat();
        let (finish, _) = self.block([invariant, vec![next.clone()]].concat(), |this| this.lead_to(&exit, 20));
        let (count, ty) = (self.count_down(&counter, &goes_on), self.text(&ty));
        let (next, last) = (next.name, last.name);
        let body = format!(
            "{body};\n{count};\nmatch {goes_on} with\n| True _ -> {name} = (Left {next} : {ty})\n| False _ ->{}\nend",
            indented(&format!("{finish};\n{name} = (Right : {ty}) {last}")),
        );
        let rhs = format!("loop_left {} in {name} do{}\ndone", element.name, indented(&body));
        if self.choices.chance(20) {
            self.emit(rhs)
        } else {
            self.bind(rhs, &result)
        }
        self.emit(format!("drop {counter}"));
        Some(())
    }
}
