//! Dear work whose script would be smaller if it ran more often: inside a loop, ahead of a branch or a check, or twice.

use super::Generator;
use super::blocks::indented;
use super::matches::match_text;
use super::ty::Ty;

/// Each makes the `nat` `$r` of the bytes `$x`, with `$t` for what lies between.
const WORK: &[&str] = &[
    "$t = sha256 $x; $r = nat $t",
    "$t = pack $x; $r = size $t",
    "$r = nat $x",
    "$t = size $x; $r = $t * 1000003",
    "drop $x; $r = total_voting_power",
    "$t = concat $x 0x00112233445566778899aabbccddeeff; $r = size $t",
    "$t = $x < 0xcafe; $r = match $t with True _ -> 7 | False _ -> 5 end",
    "$t = ({| 0x |-> 3; 0xcafe |-> 4 |} : map bytes nat); $t = $t[$x]; $r = match $t with None _ -> 0 | Some $x -> $x end",
];

/// The names that one piece of dear work uses.
struct Work {
    text: &'static str,
    operand: String,
    /// Its result, if that was computed ahead of all its uses.
    kept: Option<String>,
    sum: String,
}

impl Generator {
    /// Uses one dear result in a few places, where it is either computed afresh or copied from before them all.
    pub(super) fn dear_work(&mut self) -> Option<()> {
        let nat = Ty::atom("nat");
        let (operand, sum) = (self.named_operand(&Ty::atom("bytes")), self.named_operand(&nat));
        let mut work = Work { text: self.choices.pick(WORK), operand, kept: None, sum };
        if self.choices.chance(55) {
            work.kept = Some(self.dear_result(&work));
        }
        self.several(80, 4, |this| {
            this.place_for(&work);
            Some(())
        });
        work.kept.iter().chain([&work.operand]).for_each(|name| self.emit(format!("drop {name}")));
        // A check keeps the sum alive, whatever becomes of it.
        let copy = self.copy(&work.sum);
        let is_allowed = self.temporary(format!("{copy} != 12"));
        self.check(&is_allowed, ["True _", "False _"], "\"sum\"");
        self.bind(work.sum, &nat);
        Some(())
    }

    fn dear_result(&mut self, work: &Work) -> String {
        if let Some(kept) = work.kept.as_ref().filter(|_| !self.choices.chance(15)) {
            return self.copy(kept);
        }
        let (operand, between, result) = (self.copy(&work.operand), self.name(), self.name());
        let text = if self.choices.chance(20) { self.choices.pick(WORK) } else { work.text };
        self.emit(text.replace("$x", &operand).replace("$t", &between).replace("$r", &result));
        result
    }

    /// A block that adds the result to the sum, makes it the sum, checks it, or has nothing to do with it.
    fn use_of(&mut self, work: &Work) -> String {
        let fill = |this: &mut Self| {
            this.several(70, 2, |this| {
                if this.choices.chance(30) {
                    let sum = this.copy(&work.sum);
                    let is_allowed = this.temporary(format!("{sum} != 1"));
                    this.check(&is_allowed, ["True _", "False _"], "\"check\"");
                }
                let (result, sum) = (this.dear_result(work), &work.sum);
                match this.choices.weighted(&[45, 20, 35]) {
                    0 => this.emit(format!("{sum} = {sum} + {result}")),
                    1 => this.emit(format!("drop {sum}; {sum} = {result}")),
                    _ => {
                        let is_allowed = this.temporary(format!("{result} != 5"));
                        this.check(&is_allowed, ["True _", "False _"], "\"check\"");
                    }
                }
                Some(())
            });
        };
        self.block(Vec::new(), fill).0
    }

    fn place_for(&mut self, work: &Work) {
        let boolean = Ty::atom("bool");
        match self.choices.weighted(&[30, 35, 20, 15]) {
            0 => {
                let (list, body) = (self.named_operand(&Ty::of("list", &[Ty::atom("nat")])), self.use_of(work));
                self.emit(format!("for _ in {list} do{}\ndone", indented(&body)));
            }
            1 => {
                let condition = self.named_operand(&boolean);
                let arms = ["True _", "False _"].map(|pattern| (pattern.to_owned(), self.use_of(work)));
                self.emit(match_text(&condition, arms));
            }
            2 => {
                let condition = self.named_operand(&boolean);
                self.check(&condition, ["True _", "False _"], "\"check\"");
            }
            _ => {
                let lines = self.use_of(work);
                self.emit(lines);
            }
        }
    }
}
