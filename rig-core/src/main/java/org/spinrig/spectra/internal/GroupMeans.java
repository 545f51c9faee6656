package org.spinrig.spectra.internal;

/** One channel's samples, averaged in groups, in a ring that keeps the latest. */
public final class GroupMeans {
  private final float[] points;
  private final int group;
  private float sum;
  private int summed;
  private int next;

  public GroupMeans(int group, int capacity) {
    this.group = group;
    points = new float[capacity];
  }

  /** Takes so many samples, a stride apart. */
  public void add(float[] samples, int from, int stride, int count) {
    int head = Math.min(count, (group - summed) % group);
    int body = group % 4 == 0 ? (count - head) / group * group : 0;
    addSingly(samples, from, stride, head);
    addInFours(samples, from + head * stride, stride, body);
    addSingly(samples, from + (head + body) * stride, stride, count - head - body);
  }

  /** Whole groups. Most of a fast stream comes this way. */
  private void addInFours(float[] samples, int from, int stride, int count) {
    float total = 0;
    float share = 1f / group;
    int left = group;
    int point = next;
    for (int at = from, end = from + count * stride; at < end; at += 4 * stride) {
      total +=
          (samples[at] + samples[at + stride])
              + (samples[at + 2 * stride] + samples[at + 3 * stride]);
      left -= 4;
      if (left == 0) {
        points[point] = total * share;
        point = point + 1 == points.length ? 0 : point + 1;
        total = 0;
        left = group;
      }
    }
    next = point;
  }

  private void addSingly(float[] samples, int from, int stride, int count) {
    float total = sum;
    float share = 1f / group;
    int left = group - summed;
    int point = next;
    for (int at = from, end = from + count * stride; at < end; at += stride) {
      total += samples[at];
      if (--left == 0) {
        points[point] = total * share;
        point = point + 1 == points.length ? 0 : point + 1;
        total = 0;
        left = group;
      }
    }
    sum = total;
    summed = group - left;
    next = point;
  }

  /** The latest points, oldest first, with {@code each} of them averaged into one. */
  public float[] latest(int count, int each) {
    GroupMeans coarse = new GroupMeans(each, count / each);
    int wrapped = Math.max(0, count - next);
    coarse.add(points, points.length - wrapped, 1, wrapped);
    coarse.add(points, next - (count - wrapped), 1, count - wrapped);
    return coarse.points;
  }
}
