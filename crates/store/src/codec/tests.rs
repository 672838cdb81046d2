use proptest::collection::{btree_set, vec};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use tantivy::directory::OwnedBytes;

use super::*;

fn stored(write: impl FnOnce(&mut Sink)) -> Sections {
    let mut file = Vec::new();
    Sink::of(write).write_to(&mut file).unwrap();
    Sections::open("file".as_ref(), OwnedBytes::new(file)).unwrap()
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), failure_persistence: None, cases: 128, ..ProptestConfig::default() })]

    #[test]
    fn packed_numbers_of_any_width_come_back(numbers in vec(any::<u64>(), 0..80), width in 0..=56u32) {
        let numbers: Vec<u64> = numbers.iter().map(|number| number & ((1 << width) - 1)).collect();
        let packed = Packed::read(&mut stored(|sink| Packed::write(&numbers, sink))).unwrap();
        prop_assert_eq!((0..packed.len()).map(|index| packed.get_wide(index)).collect::<Vec<_>>(), numbers);
    }

    #[test]
    fn a_partition_finds_the_stretch_of_each_token(mut starts in btree_set(0..900u32, 0..40), from in 0..900u32, to in 0..900u32) {
        starts.insert(0);
        let partition = Partition::read(&mut stored(|sink| Partition::write(starts.iter().copied().collect(), 900, sink))).unwrap();
        for position in 0..900 {
            let start = *starts.range(..=position).next_back().unwrap();
            let end = *starts.range(position + 1..).next().unwrap_or(&900);
            prop_assert_eq!(partition.around(position), start..end);
        }
        prop_assert_eq!(partition.starts().any_in(from, to), (from..=to).any(|position| starts.contains(&position)));
    }

    #[test]
    fn postings_give_the_positions_in_a_range(forms in vec(0..3u32, 0..1500), start in 0..1500u32, length in 0..1500u32) {
        let counts = [0, 1, 2].map(|form| forms.iter().filter(|&&own| own == form).count() as u32);
        let postings = Postings::read(&mut stored(|sink| Postings::write(&forms, &counts, sink))).unwrap();
        for form in 0..3 {
            let mut found = Vec::new();
            postings.of(form).for_each_in(start..start + length, |positions| found.extend_from_slice(positions));
            let wanted: Vec<u32> = (start..start + length).filter(|&at| forms.get(at as usize) == Some(&form)).collect();
            prop_assert_eq!(found, wanted);
        }
    }
}

#[test]
fn a_table_finds_rows_by_value_and_values_by_part() {
    let mut keys = RowKeys::default();
    keys.finish([("lemma", "haben du"), ("phon", "h a s t @")]);
    keys.finish([("lemma", "du")]);
    keys.finish([("lemma", "du")]);
    let mut rows = RowsBuilder::default();
    assert_eq!(keys.iter().map(|key| rows.intern(key)).collect::<Vec<_>>(), [0, 1, 1]);
    let table = Table::read(&mut stored(|sink| rows.write(corpus_model::has_parts, sink))).unwrap();

    let lemma = table.column("lemma").unwrap();
    let du = lemma.values().find("du").unwrap();
    assert_eq!(lemma.rows_with(du).collect::<Vec<_>>(), [1]);
    assert_eq!(lemma.wholes_of(du).map(|id| lemma.values().get(id)).collect::<Vec<_>>(), ["haben du"]);
    assert_eq!(lemma.values().starting_with(b"hab").len(), 2);
    assert_eq!((table.value(0, "phon"), table.value(1, "phon")), ("h a s t @", ""));
    assert_eq!(table.column("phon").unwrap().values().find("h"), None);
}

#[test]
fn a_flipped_bit_stops_the_reads_that_touch_it_and_none_far_from_it() {
    let numbers: Vec<u32> =
        (0..4000).map(|index| index * 1_000_003 % (1 << 27)).map(|number: u64| number as u32).collect();
    let (mut sink, mut sound) = (Sink::of(|sink| Packed::write(&numbers, sink)), Vec::new());
    sink.append(Sink::checksums([&sink].into_iter()));
    sink.write_to(&mut sound).unwrap();
    for byte in (4088..4108).chain([0, 8192, 13_499]) {
        let mut file = sound.clone();
        file[byte] ^= 4;
        let mut sections = Sections::open("file".as_ref(), OwnedBytes::new(file)).unwrap();
        let packed = Packed::read(&mut sections).unwrap();
        sections.bytes().unwrap().use_as_checksums();
        for (index, &number) in (0..).zip(&numbers) {
            let is_near = (index as usize * 27 / 8).abs_diff(byte) < 4096 + 16;
            assert!(crate::Damage::catch(|| packed.get(index)).map_or(is_near, |found| found == number));
        }
        assert!(crate::Damage::catch(|| packed.decode(0, &mut [0; 4000])).is_err());
        assert!(crate::Damage::catch(|| packed.look_up(&mut Vec::from_iter(0..4000))).is_err());
    }
}
