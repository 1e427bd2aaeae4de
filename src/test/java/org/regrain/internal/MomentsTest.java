package org.regrain.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;

class MomentsTest {
  @Test
  void partsMergeWithoutLosingASmallVariance() {
    Moments all = Moments.of(4e9, Double.NaN, 4e9 + 2).merge(Moments.EMPTY).plus(4e9 + 4, 2);
    assertThat(all.count()).isEqualTo(3);
    assertThat(all.mean()).isEqualTo(4e9 + 2.5);
    assertThat(all.variance()).isCloseTo(2.75, within(1e-9));
    assertThat(all.maximum() - all.minimum()).isEqualTo(4);
  }

  @Test
  void aConstantHasNoVarianceAtAll() {
    assertThat(Moments.of(0.1, 0.1, 0.1).merge(Moments.of(0.1)).variance()).isZero();
  }
}
