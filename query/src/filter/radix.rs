//! Sorts numbers in the same few passes, however they are mixed.

const MOST_DIGIT_BITS: u32 = 11;
/// Fewer items are not worth the counters.
const FEW: usize = 64;

pub(super) fn sort(items: &mut [u32]) {
    if items.len() < FEW {
        return items.sort();
    }
    let (least, most) = items.iter().copied().fold((u32::MAX, 0), |(least, most), key| (least.min(key), most.max(key)));
    let bits = u32::BITS - (most - least).leading_zeros();
    // An even number of passes ends where the items came from.
    let passes = bits.div_ceil(MOST_DIGIT_BITS.min(items.len().ilog2() + 1)).max(1).next_multiple_of(2);
    let (digit_bits, mut copy) = (bits.div_ceil(passes), items.to_vec());
    let (mut from, mut to, mut offsets) = (items, copy.as_mut_slice(), Vec::new());
    for pass in 0..passes {
        let digit = |item: &u32| (u64::from(item - least) >> (pass * digit_bits)) as usize & ((1 << digit_bits) - 1);
        offsets.clear();
        offsets.resize(1 << digit_bits, 0u32);
        from.iter().for_each(|item| offsets[digit(item)] += 1);
        offsets.iter_mut().fold(0, |before, offset| before + std::mem::replace(offset, before));
        for item in from.iter() {
            let offset = &mut offsets[digit(item)];
            to[*offset as usize] = *item;
            *offset += 1;
        }
        std::mem::swap(&mut from, &mut to);
    }
}
