package org.proxsplit.runtime.data;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.DMatrixSparseCSC;
import org.ejml.ops.DConvertMatrixStruct;
import org.proxsplit.api.input.NamedMatrix;
import org.proxsplit.api.input.Records;
import org.proxsplit.api.input.Wording;
import org.proxsplit.api.team.Team;

/** Joins and cuts matrices by rows. */
final class RowBlocks {
    private RowBlocks() {}

    /** Returns matrices with the same columns, one above the other. */
    static NamedMatrix join(List<NamedMatrix> blocks, DataFaults dataFaults) {
        if (blocks.size() == 1) {
            return blocks.get(0);
        }
        long rows = blocks.stream().mapToLong(NamedMatrix::rows).sum();
        if (blocks.stream().anyMatch(block -> block.values() instanceof DMatrixSparseCSC)) {
            return joinSparse(blocks, Math.toIntExact(rows));
        }
        dataFaults.requireRoom(rows, blocks.get(0).columns(), 2);
        DMatrixRMaj all = new DMatrixRMaj((int) rows, blocks.get(0).columns());
        int at = 0;
        for (NamedMatrix block : blocks) {
            System.arraycopy(((DMatrixRMaj) block.values()).data, 0, all.data, at, block.rows() * block.columns());
            at += block.rows() * block.columns();
        }
        return new NamedMatrix(all, blocks.get(0).columnNames());
    }

    private static NamedMatrix joinSparse(List<NamedMatrix> blocks, int rows) {
        Triplets entries = new Triplets();
        int top = 0;
        for (NamedMatrix block : blocks) {
            DMatrixSparseCSC own = block.values() instanceof DMatrixSparseCSC sparse
                    ? sparse
                    : DConvertMatrixStruct.convert((DMatrixRMaj) block.values(), (DMatrixSparseCSC) null, 0);
            for (int j = 0; j < own.numCols; j++) {
                for (int k = own.col_idx[j]; k < own.col_idx[j + 1]; k++) {
                    entries.add(top + own.nz_rows[k], j, own.nz_values[k]);
                }
            }
            top += block.rows();
        }
        return new NamedMatrix(
                entries.compress(rows, blocks.get(0).columns()), blocks.get(0).columnNames());
    }

    /** Returns tables one above the other, with their columns matched by name. */
    static Records joinRecords(List<Records> blocks) {
        Records first = blocks.get(0);
        if (blocks.size() == 1) {
            return first;
        }
        List<int[]> orders = blocks.stream()
                .map(block -> order(
                        block.names(),
                        block.names().size(),
                        first.names(),
                        first.names().size(),
                        new DataFaults(first.key(), block.places().apply(-1))))
                .toList();
        NavigableMap<Integer, Records> byStart = new TreeMap<>();
        int rows = 0;
        for (Records block : blocks) {
            byStart.put(rows, block);
            rows += block.rows();
        }
        return new Records(
                first.key(),
                first.names(),
                rows,
                IntStream.range(0, first.names().size())
                        .mapToObj(j -> IntStream.range(0, blocks.size())
                                .boxed()
                                .flatMap(b -> blocks.get(b).texts().get(orders.get(b)[j]).stream())
                                .toList())
                        .toList(),
                IntStream.range(0, first.names().size())
                        .mapToObj(j -> IntStream.range(0, blocks.size())
                                .boxed()
                                .flatMapToDouble(b ->
                                        Arrays.stream(blocks.get(b).numbers().get(orders.get(b)[j])))
                                .toArray())
                        .toList(),
                row -> row < 0
                        ? first.places().apply(row)
                        : byStart.floorEntry(row).getValue().places().apply(row - byStart.floorKey(row)));
    }

    /** Returns the rows that a party holds when they are dealt out. */
    static NamedMatrix share(NamedMatrix matrix, Team team) {
        int rows = matrix.rows();
        int from = (int) IntStream.range(0, rows)
                .filter(i -> team.holder(i, rows) < team.rank())
                .count();
        int to = (int) IntStream.range(0, rows)
                .filter(i -> team.holder(i, rows) <= team.rank())
                .count();
        int columns = matrix.columns();
        if (!(matrix.values() instanceof DMatrixSparseCSC sparse)) {
            double[] entries = Arrays.copyOfRange(((DMatrixRMaj) matrix.values()).data, from * columns, to * columns);
            return new NamedMatrix(DMatrixRMaj.wrap(to - from, columns, entries), matrix.columnNames());
        }
        IntPredicate isOwn = k -> sparse.nz_rows[k] >= from && sparse.nz_rows[k] < to;
        DMatrixSparseCSC own = new DMatrixSparseCSC(to - from, columns, (int)
                IntStream.range(0, sparse.nz_length).filter(isOwn).count());
        for (int j = 0; j < columns; j++) {
            for (int k = sparse.col_idx[j]; k < sparse.col_idx[j + 1]; k++) {
                if (isOwn.test(k)) {
                    own.nz_rows[own.nz_length] = sparse.nz_rows[k] - from;
                    own.nz_values[own.nz_length++] = sparse.nz_values[k];
                }
            }
            own.col_idx[j + 1] = own.nz_length;
        }
        own.indicesSorted = true;
        return new NamedMatrix(own, matrix.columnNames());
    }

    /** Returns a matrix with the columns of the first rows of its table, in their order. */
    static NamedMatrix aligned(NamedMatrix matrix, int columns, List<String> names, DataFaults dataFaults) {
        return matrix.columns() == columns && matrix.columnNames().equals(names)
                ? matrix
                : matrix.select(order(matrix.columnNames(), matrix.columns(), names, columns, dataFaults));
    }

    /** Returns where each column of the first file is among those of another. */
    private static int[] order(List<String> own, int width, List<String> names, int columns, DataFaults dataFaults) {
        Map<String, Integer> places = new HashMap<>();
        IntStream.range(0, own.size()).forEach(j -> places.put(own.get(j), j));
        int[] order = IntStream.range(0, names.size())
                .map(j -> own.equals(names) ? j : places.getOrDefault(names.get(j), -1))
                .toArray();
        if (width != columns
                || Arrays.stream(order).filter(j -> j >= 0).distinct().count() != columns) {
            String difference = names.stream()
                    .filter(name -> !places.containsKey(name))
                    .findFirst()
                    .map(name -> "has no column " + Wording.quote(name) + ", which the first file has")
                    .orElse("has " + Wording.count(width, "column")
                            + (own.isEmpty() ? " and no header" : " under a header") + ", unlike the first file");
            throw dataFaults.fatal(0, difference + "; give all files of the folder the same columns");
        }
        return order;
    }

    /** Returns a party's rows with the columns of the first party that has any. */
    static NamedMatrix agreed(Optional<NamedMatrix> own, Team team, DataFaults dataFaults) {
        double first = -team.max(own.isPresent() ? -team.rank() : -team.size());
        if (first == team.size()) {
            throw dataFaults.fatal(0, "has no rows; add one for each observation");
        }
        Optional<NamedMatrix> model = own.filter(any -> team.rank() == first);
        int columns = (int) team.max(model.map(NamedMatrix::columns).orElse(0));
        List<String> names = team.pool(model.map(NamedMatrix::columnNames).orElse(List.of()));
        return own.map(rows -> aligned(rows, columns, names, dataFaults))
                .orElseGet(() -> new NamedMatrix(new DMatrixRMaj(0, columns), names));
    }
}
