// A bit for each primitive, from which the CPU lists those that a later pass draws.

var<storage, read_write> marks: array<atomic<u32>>;

fn mark(number: u32) {
  atomicOr(&marks[number / 32u], 1u << (number % 32u));
}
