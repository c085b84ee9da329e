import package::common::surface::surfaceAt;
import package::common::tally::tally;
import package::common::varyings::Varyings;

@fragment
fn main(in: Varyings) {
  _ = tally(surfaceAt(in));
}
