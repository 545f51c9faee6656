package org.spinrig.devices.internal;

import java.util.List;

/** One entry under a rig file's {@code devices}, with what keeps other controllers off it. */
public record Device(String name, String profile, Part part, List<Claim> claims) {}
