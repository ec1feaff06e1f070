package org.proxsplit.api.input;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.Stream;
import org.ejml.data.DMatrix;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.DMatrixSparseCSC;
import org.ejml.ops.DConvertMatrixStruct;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class NamedMatrixTest {
    private static final DMatrixRMaj DENSE = new DMatrixRMaj(new double[][] {{1, 0, 3}, {0, 5, 6}});

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aSelectionKeepsItsNamesAndItsKindOfStorage(boolean isSparse) {
        DMatrix values = isSparse ? DConvertMatrixStruct.convert(DENSE, (DMatrixSparseCSC) null, 0) : DENSE;
        NamedMatrix chosen = new NamedMatrix(values, List.of("a", "b", "c")).select(new int[] {2, 1});
        assertThat(chosen.values()).isExactlyInstanceOf(values.getClass());
        assertThat(chosen.columnNames()).containsExactly("c", "b");
        assertThat(List.of(chosen.column(0), chosen.column(1)))
                .containsExactly(new double[] {3, 6}, new double[] {0, 5});
        assertThat(chosen.asVector()).isEmpty();
        assertThat(new NamedMatrix(values, List.of())
                        .select(new int[] {0})
                        .asVector()
                        .orElseThrow())
                .containsExactly(1, 0);
    }

    @Test
    void aSourceInMemoryHasNoLabelsToMatch() {
        DataSource source = DataSource.of(new NamedMatrix(DENSE, List.of()));
        assertThat(source.alignedWith(source).read().values()).isSameAs(DENSE);
        assertThat(source.adviceOn("header: true")).isEqualTo("write {file: NAME, header: true}");
    }

    @Test
    void aNameIsQuotedWhereYamlWouldReadItOtherwise() {
        assertThat(Stream.of("data/a.csv", "1.10", "true", "it's, so", "a\n\"b").map(Wording::yaml))
                .containsExactly("data/a.csv", "'1.10'", "'true'", "'it''s, so'", "\"a\\x0a\\x22b\"");
    }
}
