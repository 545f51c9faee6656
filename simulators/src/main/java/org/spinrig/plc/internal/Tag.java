package org.spinrig.plc.internal;

import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.DoubleConsumer;
import java.util.function.Supplier;
import org.spinrig.input.internal.Value;

/**
 * A PLC's variable.
 *
 * @param value a Boolean, a Float or a Short
 * @param writer empty for one that can only be read
 */
record Tag(
    Value nodeId,
    Supplier<Object> value,
    Optional<DoubleConsumer> writer,
    BooleanSupplier isGood) {}
