/* Prowl: a cat that the arrow keys walk along a wall. A boot image for the Cybiko Xtreme. */
#include "build/cat.h"
#include "build/roofs.h"

#define BYTE(address) (*(volatile unsigned char *)(address))
#define WORD(address) (*(volatile unsigned short *)(address))

#define LCD_INDEX BYTE(0x100000)
#define LCD_DATA BYTE(0x100001)
#define ARROW_KEYS WORD(0xe0077e)
#define MODULE_STOP WORD(0xffff3c)
#define TIMER_CONTROL BYTE(0xffffb0)
#define TIMER_COUNT BYTE(0xffffb8)

enum { CONTROL_1, CONTROL_2, X_ADDRESS, Y_ADDRESS, DISPLAY_RAM, GREYS = 12, CONTRAST = 16 };
enum { RIGHT_KEY = 1 << 12, LEFT_KEY = 1 << 14 };
enum { ROW_BYTES = ROOFS_WIDTH / 4, CAT_BYTES = CAT_WIDTH / 4, CAT_TOP = 84 - CAT_HEIGHT };
enum { TICKS_A_STEP = 150 }; /* a fifteenth of a second */

unsigned char cat_column = 8; /* in bytes, of four pixels each */
unsigned char facing_left = 0;

static void set_lcd(unsigned char index, unsigned char value) {
  LCD_INDEX = index;
  LCD_DATA = value;
}

/* Lays four pixels over four others. Light grey, 01, is clear. */
static unsigned char over(unsigned char front, unsigned char back) {
  unsigned char clear = front & ~(front >> 1) & 0x55;
  clear |= clear << 1;
  return (back & clear) | (front & ~clear);
}

static void draw_rows(int top, int bottom) {
  int x, y;
  for (y = top; y < bottom; y++) {
    set_lcd(X_ADDRESS, 0);
    set_lcd(Y_ADDRESS, ROOFS_HEIGHT - 1 - y); /* the controller counts from the bottom */
    LCD_INDEX = DISPLAY_RAM;
    for (x = 0; x < ROW_BYTES; x++) {
      unsigned across = x - cat_column, down = y - CAT_TOP;
      unsigned char pixels = roofs_data[y * ROW_BYTES + x];
      if (across < CAT_BYTES && down < CAT_HEIGHT)
        pixels = over(cat_data[(facing_left * CAT_HEIGHT + down) * CAT_BYTES + across], pixels);
      LCD_DATA = pixels;
    }
  }
}

void __attribute__((noinline)) prowl(void) {
  unsigned short pressed = ~ARROW_KEYS;
  if (pressed & (LEFT_KEY | RIGHT_KEY)) facing_left = (pressed & LEFT_KEY) != 0;
  if (pressed & LEFT_KEY && cat_column > 0) cat_column--;
  if (pressed & RIGHT_KEY && cat_column < ROW_BYTES - CAT_BYTES) cat_column++;
  draw_rows(CAT_TOP, CAT_TOP + CAT_HEIGHT);
}

static void wait_for_step(void) {
  while (TIMER_COUNT < TICKS_A_STEP) {}
  TIMER_COUNT = 0;
}

int main(void) {
  static const unsigned char levels[] = {0, 10, 21, 31};
  int grey;
  MODULE_STOP = 0;
  TIMER_CONTROL = 3; /* a tick every 8192 states */
  for (grey = 0; grey < 4; grey++) set_lcd(GREYS + grey, levels[grey]);
  set_lcd(CONTRAST, 3);
  set_lcd(CONTROL_2, 0x02); /* x steps after each byte */
  draw_rows(0, ROOFS_HEIGHT);
  set_lcd(CONTROL_1, 0x59); /* display on */
  TIMER_COUNT = 0;
  for (;;) {
    wait_for_step();
    prowl();
  }
}
