//! The decisions that only the size of the final code can settle. A pass asks a question, and gets its own default
//! unless the search has taken an alternative. Every answer must give correct code, and must run no dear instruction
//! more often than the source does.

use rustc_hash::FxHashMap;

/// Those that matter most come first, as the search tries them in this order.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Question {
    /// Is what every path through a conditional runs written once, between two conditionals?
    Factor,
    /// Do the entrypoints each give a whole storage, or only the fields that some entrypoint changes?
    JoinWhole,
    /// Is the storage taken apart once, in each entrypoint, or not at all?
    UnpackStorage,
    /// Is each value computed as soon as it can be?
    Eager,
    /// Is what several entrypoints end with done after them all?
    Defer,
    /// Do the shared constants that no use consumes lie beneath the input, or each near its uses?
    Lasting,
    /// Does this repeated run become a lambda?
    Outline,
    /// Is this repeated constant pushed once?
    Share,
    /// Does this conditional look at an option in place of its `bool`?
    Presence,
    /// Does this conditional give whole records or their fields?
    SplitJoin,
    /// Is a record in this loop's state taken apart?
    SplitState,
    /// Is this conditional split in two around effects that its arms begin with, on different operands?
    SplitHead,
    /// Do the effects that both arms end with move after the conditional?
    SinkEffects,
    /// Do the pure instructions that both arms end with?
    SinkValues,
    /// Is this record taken apart ahead of all the blocks that read it?
    UnpackEarly,
    /// If not, is it taken apart at all, and where?
    UnpackLate,
    /// Does this rest of a record, which is also used whole, stay packed?
    KeepRest,
    /// Is this value computed ahead of all the blocks that use it?
    Hoist,
    /// `UPDATE n` or `PAIR n`?
    UpdateInPlace,
    /// Is a record that was taken apart put together again, or copied first?
    Repack,
    /// Is this constant or field kept on the stack, or made afresh for each use?
    Keep,
    /// `GET_AND_UPDATE`, or a read and a write?
    Fuse,
    /// Where on the stack do the arms leave their results?
    Layout,
    /// Do the arms leave alone a value that nothing after them needs?
    Pin,
    /// Is this value computed earlier than it is needed?
    Advance,
    /// Are these operands fetched before the ones above them are computed?
    Prefetch,
    /// Is this value brought to the top before a conditional or a loop?
    Raise,
    /// When is this dead value dropped?
    DropDead,
}

impl Question {
    /// Whether a pass over the graph asks it.
    pub fn is_of_graph(self) -> bool {
        let (joins, others) =
            (Question::Presence..=Question::SinkValues, [Question::Factor, Question::JoinWhole, Question::Defer]);
        joins.contains(&self) || others.contains(&self)
    }

    /// Whether it is asked after the first allocation of the stack, where the inner search does not look.
    pub fn is_of_sharing(self) -> bool {
        matches!(self, Question::Lasting | Question::Outline | Question::Share)
    }
}

/// The type of the answers to a question.
pub trait Answer: Copy + PartialEq + 'static {
    /// The search tries them in this order, from the default on and round.
    const ALL: &[Self];
}

impl Answer for bool {
    const ALL: &[bool] = &[false, true];
}

/// One of the entrypoints, whose code can be improved apart from the others'; or the code around them.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Region(pub u16);

impl Region {
    pub const SHARED: Region = Region(0);

    pub fn index(self) -> usize {
        self.0.into()
    }
}

/// Tells apart the places where a question is asked. Two that collide merely share their answer.
pub type Site = u32;

/// The site of a question that is asked once for a whole routine.
pub const WHOLE_ROUTINE: Site = 0;

/// A site for a question about two things.
pub fn site_of(first: Site, second: Site) -> Site {
    (first ^ 0x5bd1_e995).wrapping_mul(0x9e37_79b1).rotate_left(15).wrapping_add(second)
}

/// A question at one place.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Point {
    pub question: Question,
    pub region: Region,
    pub site: Site,
}

impl Point {
    pub fn of_routine(question: Question) -> Point {
        Point { question, region: Region::SHARED, site: WHOLE_ROUTINE }
    }
}

/// An answer as the search sees it, knowing nothing of its type: so many places after the default in [`Answer::ALL`].
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Alternative(u8);

impl Alternative {
    pub const DEFAULT: Alternative = Alternative(0);

    /// The other answer to a question of yes or no.
    pub const OPPOSITE: Alternative = Alternative(1);
}

/// A question that a pass has asked.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Asked {
    pub point: Point,
    answers: u8,
}

impl Asked {
    pub fn with_answers<A: Answer>(point: Point) -> Asked {
        Asked { point, answers: A::ALL.len() as u8 }
    }

    /// From the default on.
    pub fn alternatives(self) -> impl DoubleEndedIterator<Item = Alternative> + ExactSizeIterator {
        (0..self.answers).map(Alternative)
    }

    /// The alternative that lies as far after `current` as `offset` lies after the default.
    pub fn shifted(self, current: Alternative, offset: Alternative) -> Alternative {
        Alternative((current.0 + offset.0) % self.answers)
    }
}

/// The answers that are not the default.
pub type Answers = FxHashMap<Point, Alternative>;

#[derive(Clone, Default)]
pub struct Choices {
    pub answers: Answers,
    /// The points whose answers only [`Choices::hold`] changes.
    held: Vec<Point>,
    /// `None` when nobody wants to know.
    asked: Option<Vec<Asked>>,
    /// Makes the defaults random, so that tests reach the answers that a search would reject.
    #[cfg(test)]
    pub scramble: Option<u32>,
}

impl Choices {
    pub fn choose<A: Answer>(&mut self, question: Question, region: Region, site: Site, default: A) -> A {
        let point = Point { question, region, site };
        if let Some(asked) = &mut self.asked {
            asked.push(Asked::with_answers::<A>(point));
        }
        let offset = usize::from(self.alternative(point).0);
        #[cfg(test)]
        let offset = offset + self.scramble.map_or(0, |seed| scrambled(seed, point));
        let default = A::ALL.iter().position(|answer| *answer == default).unwrap_or(0);
        A::ALL[(default + offset) % A::ALL.len()]
    }

    /// For a question that is asked before the entrypoints are told apart.
    pub fn choose_shared<A: Answer>(&mut self, question: Question, site: Site, default: A) -> A {
        self.choose(question, Region::SHARED, site, default)
    }

    pub fn alternative(&self, point: Point) -> Alternative {
        self.answers.get(&point).copied().unwrap_or_default()
    }

    /// Gives the alternative that it replaces.
    pub fn set(&mut self, point: Point, alternative: Alternative) -> Alternative {
        let old = match alternative {
            _ if self.held.contains(&point) => self.answers.get(&point).copied(),
            Alternative::DEFAULT => self.answers.remove(&point),
            _ => self.answers.insert(point, alternative),
        };
        old.unwrap_or_default()
    }

    pub fn hold(&mut self, point: Point, alternative: Alternative) {
        self.held.retain(|held| *held != point);
        self.set(point, alternative);
        self.held.push(point);
    }

    pub fn start_recording(&mut self) {
        self.asked = Some(Vec::new());
    }

    /// The questions since [`Choices::start_recording`], each once, in the order in which to try them.
    pub fn stop_recording(&mut self) -> Vec<Asked> {
        let mut asked = self.asked.take().unwrap_or_default();
        asked.sort_unstable();
        asked.dedup_by_key(|asked| asked.point);
        asked
    }
}

#[cfg(test)]
fn scrambled(seed: u32, point: Point) -> usize {
    (site_of(site_of(seed, site_of(point.site, point.question as u32)), 0) >> 8 & 15) as usize
}
