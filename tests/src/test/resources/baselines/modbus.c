/* "serve PORT" answers one client after another. "ask PORT COUNT" prints its median round trip in ns. */
#include <modbus/modbus.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

static long now(void) {
  struct timespec time;
  clock_gettime(CLOCK_MONOTONIC, &time);
  return time.tv_sec * 1000000000L + time.tv_nsec;
}

static int rising(const void *a, const void *b) {
  return (*(const long *)a > *(const long *)b) - (*(const long *)a < *(const long *)b);
}

static int serve(modbus_t *link) {
  modbus_mapping_t *registers = modbus_mapping_new(0, 0, 100, 0);
  uint8_t request[MODBUS_TCP_MAX_ADU_LENGTH];
  int listener = modbus_tcp_listen(link, 1);
  puts("ready");
  fflush(stdout);
  while (modbus_tcp_accept(link, &listener) >= 0) {
    for (int length; (length = modbus_receive(link, request)) > 0;) {
      modbus_reply(link, request, length, registers);
    }
    modbus_close(link);
  }
  return 1;
}

static int ask(modbus_t *link, int count) {
  long *times = malloc(count * sizeof *times);
  uint16_t words[10];
  if (modbus_connect(link) < 0) return 1;
  for (int i = 0; i < count; i++) {
    long start = now();
    if (modbus_read_registers(link, 0, 10, words) != 10) return 1;
    times[i] = now() - start;
  }
  qsort(times, count, sizeof *times, rising);
  printf("%ld\n", times[count / 2]);
  return 0;
}

int main(int count, char **arguments) {
  modbus_t *link = modbus_new_tcp("127.0.0.1", atoi(arguments[2]));
  return strcmp(arguments[1], "serve") == 0 ? serve(link) : ask(link, atoi(arguments[count - 1]));
}
