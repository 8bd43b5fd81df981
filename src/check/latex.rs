//! A derivation as a LaTeX document of proof trees. A whole one fits on no page, so large premises get trees of their own.

use std::collections::VecDeque;

use crate::describe::Token;

/// The characters across a tree, and its height in rules.
const WIDTH: usize = 120;
const HEIGHT: usize = 5;

const PREAMBLE: &str = r"\documentclass{article}
\usepackage[a4paper,landscape,margin=15mm]{geometry}
\usepackage{amsmath,graphicx}
\newcommand{\infer}[3]{\dfrac{\begin{array}{@{}c@{}}#2\end{array}}{\begin{array}{@{}l@{}}#3\end{array}}\,\text{\scriptsize\ttfamily#1}}
\newsavebox{\tree}
\newcommand{\derivation}[2]{\sbox{\tree}{\small$\displaystyle\mathcal{D}_{#1}={#2}$}\par\bigskip\noindent
  \ifdim\wd\tree>\linewidth\resizebox{\linewidth}{!}{\usebox{\tree}}\else\usebox{\tree}\fi\par}
\begin{document}
";

/// A judgement that was derived. Its premises are the lines after it that are one deeper.
pub(super) struct Line {
    pub rule: &'static str,
    pub depth: usize,
    pub tokens: Vec<Token>,
    pub is_instruction: bool,
    pub is_repeat: bool,
}

struct Trees<'a> {
    lines: &'a [Line],
    premises: Vec<Vec<usize>>,
    /// The lines that have been given a number and are still to be set.
    pending: VecDeque<usize>,
    numbered: usize,
}

pub(super) fn document(lines: &[Line], context: &str) -> String {
    let (mut premises, mut above) = (vec![Vec::new(); lines.len()], Vec::<usize>::new());
    for (position, line) in lines.iter().enumerate() {
        above.truncate(line.depth);
        above.last().into_iter().for_each(|&parent| premises[parent].push(position));
        above.push(position);
    }
    let mut trees = Trees { lines, premises, pending: (0..lines.len().min(1)).collect(), numbered: 1 };
    let mut text = format!("{PREAMBLE}\\noindent$\\Gamma={}$\n", typewriter(context));
    let mut number = 0;
    while let Some(root) = trees.pending.pop_front() {
        number += 1;
        text.push_str(&format!("\\derivation{{{number}}}{{{}}}\n", trees.tree(root, HEIGHT).0));
    }
    text + "\\end{document}\n"
}

impl Trees<'_> {
    /// Its LaTeX and its width.
    fn tree(&mut self, root: usize, height: usize) -> (String, usize) {
        let line = &self.lines[root];
        let premises: Vec<_> =
            self.premises[root].clone().into_iter().map(|premise| self.premise(premise, height - 1)).collect();
        let (premises, above) = rows(premises, r"\qquad ", 4);
        let (conclusion, below) = rows(line.tokens.iter().map(|it| (token(it), it.text().len())).collect(), r"\;", 1);
        (
            format!("\\infer{{{}}}{{{premises}}}{{{conclusion}}}", escape(line.rule)),
            above.max(below) + line.rule.len() * 3 / 4,
        )
    }

    fn premise(&mut self, premise: usize, height: usize) -> (String, usize) {
        if height > 0 && !self.lines[premise].is_instruction {
            return self.tree(premise, height);
        }
        self.pending.push_back(premise);
        self.numbered += 1;
        (format!("\\mathcal{{D}}_{{{}}}", self.numbered), 3)
    }
}

/// Fills rows of an array with pieces, and gives the width of the widest.
fn rows(pieces: Vec<(String, usize)>, space: &str, gap: usize) -> (String, usize) {
    let (mut text, mut used, mut widest) = (String::new(), 0, 0);
    for (piece, width) in pieces {
        if used > 0 && used + width > WIDTH {
            text.push_str("\\\\\\relax\n");
            used = 0;
        } else if used > 0 {
            text.push_str(space);
        }
        text.push_str(&piece);
        used += width + gap;
        widest = widest.max(used);
    }
    (text, widest)
}

fn token(token: &Token) -> String {
    match token {
        Token::Terminal("G") => r"\Gamma".to_owned(),
        Token::Terminal("=>") => r"{\Rightarrow}".to_owned(),
        Token::Terminal(sign)
            if let Some(kind) = sign.strip_prefix("|-")
                && kind.chars().all(|it| it.is_ascii_alphabetic()) =>
        {
            format!("{{\\vdash_{{{kind}}}}}")
        }
        _ => typewriter(token.text()),
    }
}

fn typewriter(text: &str) -> String {
    format!("\\texttt{{{}}}", escape(text))
}

/// The typewriter font has every printable ASCII character at its own code.
fn escape(text: &str) -> String {
    let character = |character: char| match character {
        ' ' => "\\ ".to_owned(),
        _ if character.is_ascii_alphanumeric() || "():;,.=".contains(character) => character.to_string(),
        _ if character.is_ascii_graphic() => format!("{{\\char{}}}", u32::from(character)),
        _ => format!("U+{:04X}", u32::from(character)),
    };
    text.chars().map(character).collect()
}
