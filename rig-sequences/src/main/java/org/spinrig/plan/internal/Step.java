package org.spinrig.plan.internal;

/** A step of the plan, with the setpoints that it starts and ends at. */
public record Step(
    String name, String kind, double fromSpeed, double toSpeed, StepKind.Action action) {}
