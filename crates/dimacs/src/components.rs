//! Splits clauses into the sets that share no helper variable.

use crate::{Lit, Var};

/// The clauses that have helpers, by their indices, in the smallest sets that share none. Each
/// counter of an encoding is one such set.
pub fn components<'a>(
    clauses: impl Iterator<Item = &'a [Lit]>,
    is_helper: impl Fn(Var) -> bool,
) -> Vec<Vec<usize>> {
    // A union-find forest of the clauses, in which each tree has its first clause for a root.
    let mut parents: Vec<usize> = Vec::new();
    let mut first_uses = std::collections::HashMap::new();
    let mut members = Vec::new();
    for (index, clause) in clauses.enumerate() {
        parents.push(index);
        for var in clause.iter().map(|lit| lit.var()).filter(|&var| is_helper(var)) {
            let earlier = *first_uses.entry(var).or_insert(index);
            let (a, b) = (root(&mut parents, earlier), root(&mut parents, index));
            parents[a.max(b)] = a.min(b);
            members.extend((members.last() != Some(&index)).then_some(index));
        }
    }
    let mut rooted: Vec<_> = members.into_iter().map(|it| (root(&mut parents, it), it)).collect();
    rooted.sort_unstable();
    rooted.chunk_by(|a, b| a.0 == b.0).map(|set| set.iter().map(|it| it.1).collect()).collect()
}

fn root(parents: &mut [usize], mut node: usize) -> usize {
    while parents[node] != node {
        parents[node] = parents[parents[node]];
        node = parents[node];
    }
    node
}
