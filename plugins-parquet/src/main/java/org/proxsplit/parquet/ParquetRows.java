package org.proxsplit.parquet;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.column.ColumnReader;
import org.apache.parquet.column.impl.ColumnReadStoreImpl;
import org.apache.parquet.column.page.PageReadStore;
import org.apache.parquet.example.data.simple.convert.GroupRecordConverter;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.schema.LogicalTypeAnnotation;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.PrimitiveType;
import org.apache.parquet.schema.Type;
import org.proxsplit.api.input.Wording;
import org.proxsplit.api.study.DataFile;

/** The rows of a Parquet file as texts, one row group at a time. */
final class ParquetRows implements Iterator<List<String>> {
    /** The Julian day of 1 January 1970. */
    private static final int EPOCH = 2_440_588;

    private static final Pattern IDLE_DIGITS = Pattern.compile("(\\.0+)?(\\+0000)?$");

    private static final Pattern INDEX = Pattern.compile("\"index_columns\": ?\\[([^\\]]*)]");
    private static final Pattern RANGE =
            Pattern.compile("\"start\": ?(-?\\d+), ?\"stop\": ?-?\\d+, ?\"step\": ?(-?\\d+)");
    private static final Pattern ESCAPE = Pattern.compile("\\\\u(\\p{XDigit}{4})");

    /** The number of columns that name the rows. */
    final int labels;

    private final boolean isRange;
    private final long step;
    private long label;
    private final ParquetFileReader reader;
    private final MessageType schema;
    private List<ColumnReader> columns = List.of();
    private long left;

    /** pandas stores its index last, or only describes it if it is a range. Here it goes first, where the names of rows belong. */
    ParquetRows(ParquetFileReader reader, DataFile file) {
        this.reader = reader;
        Map<Boolean, List<Type>> fields = reader.getFileMetaData().getSchema().getFields().stream()
                .collect(Collectors.partitioningBy(
                        field -> field.isPrimitive() && !field.isRepetition(Type.Repetition.REPEATED)));
        fields.getOrDefault(false, List.of())
                .forEach(field -> file.warn(
                        0,
                        "the column " + Wording.quote(field.getName()) + " holds lists or groups, so it was left out"));
        Matcher described =
                INDEX.matcher(reader.getFileMetaData().getKeyValueMetaData().getOrDefault("pandas", ""));
        String index = described.find() ? described.group(1) : "";
        Matcher range = RANGE.matcher(index);
        isRange = range.find();
        label = isRange ? Long.parseLong(range.group(1)) : 0;
        step = isRange ? Long.parseLong(range.group(2)) : 0;
        String named = isRange
                ? ""
                : ESCAPE.matcher(index)
                        .replaceAll(code ->
                                Matcher.quoteReplacement(Character.toString(Integer.parseInt(code.group(1), 16))));
        Predicate<Type> isIndex =
                field -> field.getName().startsWith("__index_level_") || named.contains('"' + field.getName() + '"');
        labels = (isRange ? 1 : 0)
                + (int) fields.getOrDefault(true, List.of()).stream()
                        .filter(isIndex)
                        .count();
        schema = new MessageType(
                "table",
                fields.getOrDefault(true, List.of()).stream()
                        .sorted(Comparator.comparing(field -> !isIndex.test(field)))
                        .toList());
        if (schema.getFieldCount() == 0) {
            throw file.fatal(0, "has no plain column; save each number in a column of its own");
        }
        reader.setRequestedSchema(schema);
    }

    List<String> header() {
        return Stream.concat(
                        Stream.of("").limit(isRange ? 1 : 0),
                        schema.getFields().stream().map(Type::getName))
                .toList();
    }

    @Override
    public boolean hasNext() {
        try {
            while (left == 0) {
                PageReadStore group = reader.readNextRowGroup();
                if (group == null) {
                    return false;
                }
                ColumnReadStoreImpl store = new ColumnReadStoreImpl(
                        group,
                        new GroupRecordConverter(schema).getRootConverter(),
                        schema,
                        reader.getFileMetaData().getCreatedBy());
                columns =
                        schema.getColumns().stream().map(store::getColumnReader).toList();
                left = group.getRowCount();
            }
            return true;
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    @Override
    public List<String> next() {
        if (!hasNext()) {
            throw new NoSuchElementException();
        }
        left--;
        List<String> cells = new ArrayList<>(columns.size() + 1);
        if (isRange) {
            cells.add(Long.toString(label));
            label += step;
        }
        for (ColumnReader column : columns) {
            ColumnDescriptor described = column.getDescriptor();
            cells.add(
                    column.getCurrentDefinitionLevel() < described.getMaxDefinitionLevel()
                            ? ""
                            : cell(column, described.getPrimitiveType()));
            column.consume();
        }
        return cells;
    }

    private static String cell(ColumnReader column, PrimitiveType type) {
        LogicalTypeAnnotation meaning = type.getLogicalTypeAnnotation();
        String text = switch (type.getPrimitiveTypeName()) {
            case DOUBLE -> number(column.getDouble());
            case FLOAT -> number(column.getFloat());
            case BOOLEAN -> column.getBoolean() ? "TRUE" : "FALSE";
            case INT32 -> type.stringifier().stringify(column.getInteger());
            case INT64 -> type.stringifier().stringify(column.getLong());
            case INT96 -> oldTimestamp(column.getBinary().toByteBuffer().order(ByteOrder.LITTLE_ENDIAN));
            default ->
                meaning == null
                        ? column.getBinary().toStringUsingUTF8()
                        : type.stringifier().stringify(column.getBinary());
        };
        return meaning instanceof LogicalTypeAnnotation.TimestampLogicalTypeAnnotation
                        || meaning instanceof LogicalTypeAnnotation.TimeLogicalTypeAnnotation
                ? brief(text)
                : text;
    }

    private static String number(double value) {
        return value % 1 == 0 && Math.abs(value) < 1e15 ? Long.toString((long) value) : Double.toString(value);
    }

    /** Spark and Hive write the nanoseconds of the day, and then the Julian day. */
    private static String oldTimestamp(ByteBuffer bytes) {
        long nanoseconds = bytes.getLong();
        return brief(LocalDate.ofEpochDay((long) bytes.getInt() - EPOCH)
                .atStartOfDay()
                .plusNanos(nanoseconds)
                .format(java.time.format.DateTimeFormatter.ISO_LOCAL_DATE_TIME));
    }

    private static String brief(String time) {
        return IDLE_DIGITS.matcher(time.replace('T', ' ')).replaceFirst("").replaceFirst("(?<=:\\d\\d):00$", "");
    }
}
