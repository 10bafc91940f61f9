//! Many short lists in one allocation.

use std::ops::Index;

/// A list for each number below some count.
pub(super) struct Groups<T> {
    /// Where each list starts in `items`, and then where the last ends.
    starts: Vec<usize>,
    items: Vec<T>,
}

impl<T: Copy> Groups<T> {
    /// Puts each item in the list of its number, and keeps their order.
    pub(super) fn new(count: usize, numbered: &[(usize, T)]) -> Self {
        let mut starts = vec![0; count + 1];
        numbered.iter().for_each(|&(number, _)| starts[number] += 1);
        (1..=count).for_each(|number| starts[number] += starts[number - 1]);
        // Each entry is now the end of its list, and reaches the start as the list fills.
        let mut items: Vec<T> = numbered.iter().map(|&(_, item)| item).collect();
        for &(number, item) in numbered.iter().rev() {
            starts[number] -= 1;
            items[starts[number]] = item;
        }
        Self { starts, items }
    }
}

impl<T> Index<usize> for Groups<T> {
    type Output = [T];

    fn index(&self, number: usize) -> &[T] {
        &self.items[self.starts[number]..self.starts[number + 1]]
    }
}

#[cfg(test)]
mod tests {
    use super::Groups;

    #[test]
    fn lists_keep_their_order_and_may_be_empty() {
        let groups = Groups::new(4, &[(2, 'a'), (0, 'b'), (2, 'c'), (2, 'a')]);
        let lists = [0, 1, 2, 3].map(|number| String::from_iter(&groups[number]));
        assert_eq!(lists, ["b", "", "aca", ""]);
    }
}
