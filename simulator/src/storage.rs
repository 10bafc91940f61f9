//! Finds the MMBasic variables whose places are known only as the program runs.

use basc_runtime::manifest::{Array, Local, Place, Routine, Stepping, Width};

/// Where a number lies, or a string's length byte.
#[derive(Clone, Copy, Debug)]
pub struct Cell {
    /// Its place.
    pub place: Place,
    /// The most characters that it holds.
    pub(crate) capacity: usize,
}

impl Cell {
    pub(crate) fn whole(place: Place) -> Self {
        Self { place, capacity: u8::MAX.into() }
    }

    /// Gives nothing if it would lie outside the memory, as it may after a POKE.
    pub fn of_local(local: &Local, stepping: &Stepping, memory: &[u8]) -> Option<Self> {
        let fits = |cell: &Self| cell.place.address as usize + 4 + cell.capacity <= memory.len();
        let at = |address, width| Some(Self::whole(Place { address, width })).filter(fits);
        let (address, width) =
            (stepping.frame.read(memory).checked_add(local.offset)?, width_of(&local.name));
        if !local.is_reference {
            return at(address, width);
        }
        let reference = at(address, Width::Long)?.place.read(memory);
        match width {
            Width::Float => at(reference, width),
            _ => Some(Self { capacity: (reference & 0xFF) as usize, ..at(reference >> 8, width)? }),
        }
    }
}

/// The routine that the program is in.
pub fn running_routine<'s>(stepping: &'s Stepping, memory: &[u8]) -> Option<&'s Routine> {
    let (statement, has_begun) = (stepping.mark.read(memory), stepping.frame.read(memory) != 0);
    stepping.routines.iter().find(|routine| has_begun && statement < routine.end)
}

fn width_of(name: &str) -> Width {
    if name.ends_with('$') { Width::Byte } else { Width::Float }
}

/// An array as DIM has made it.
#[derive(Clone, Debug)]
pub struct Shape {
    start: u32,
    stride: u32,
    width: Width,
    /// One more than the highest subscript, in each dimension.
    pub counts: Vec<u32>,
}

impl Shape {
    /// Gives nothing before the array's DIM, or if POKE has made nonsense of it.
    pub fn of(array: &Array, memory: &[u8]) -> Option<Self> {
        let cell = |n: u32| Place { address: array.shape + 4 * n, width: Width::Long }.read(memory);
        let (start, stride) = (array.region.checked_add(cell(0))?, cell(1));
        let counts: Vec<u32> = (0..array.dimensions).map(|n| cell(2 + n)).collect();
        let width = width_of(&array.name);
        let size = counts.iter().try_fold(stride, |size, &count| size.checked_mul(count))?;
        let fits = stride >= width.bytes() && start.checked_add(size)? as usize <= memory.len();
        (size > 0 && fits).then_some(Self { start, stride, width, counts })
    }

    /// How many elements it has.
    pub fn size(&self) -> u32 {
        self.counts.iter().product()
    }

    /// How many elements come before the one with these subscripts.
    pub(crate) fn index(&self, subscripts: &[u32]) -> Option<u32> {
        let mut pairs = subscripts.iter().zip(&self.counts);
        pairs.try_fold(0, |index, (&at, &count)| (at < count).then(|| index * count + at))
    }

    /// The subscripts of the element that has that many before it.
    pub fn subscripts(&self, mut index: u32) -> Vec<u32> {
        let mut subscripts = self.counts.clone();
        for count in subscripts.iter_mut().rev() {
            (*count, index) = (index % *count, index / *count);
        }
        subscripts
    }

    /// Where that element lies.
    pub fn cell(&self, index: u32) -> Option<Cell> {
        let place = || Place { address: self.start + index * self.stride, width: self.width };
        (index < self.size()).then(|| Cell { place: place(), capacity: self.stride as usize - 1 })
    }
}
