/* SPDX-License-Identifier: LGPL-2.1-or-later */

#include "plugins/trace/oh-qmi-mask.h"

/* Service, client, kind, transaction and message. */
#define DIAL "09 01 00 0100 2000"
#define TONE "09 01 00 0100 2900"
#define CALLS "09 01 04 0000 2e00"
#define USSD "09 01 04 0000 3e00"
#define UNKNOWN_REPLY "09 01 02 0100 7777"
#define IDS_REPLY "02 01 02 0100 2500"
#define NETWORK "03 01 04 0000 2400"
#define UNBLOCK "0b 01 00 0100 2700"
#define READ "0b 01 00 0700 2000"
#define READ_REPLY "0b 01 02 0700 2000"
#define LATE_READ_REPLY "0b 01 02 0600 2000"

#define CALL_FIELDS(number, name)                                                                  \
  "01 0800 01 01020002040000  10 0f00 01 01 00 0b '" number "'  11 0c00 01 01 00 00 07 '" name "'"

/* The header, the fields, and what is left of the fields if that differs. */
typedef const char *const Exchange[][3];

/* From hexadecimal digits, and text in single quotes. */
static GByteArray *
build (const char *header, const char *fields)
{
  g_autofree char *text = g_strconcat ("01 0000 00", header, "0000", fields, NULL);
  GByteArray *bytes = g_byte_array_new ();
  gboolean quoted = FALSE;

  for (const char *c = text; *c != '\0'; c++) {
    guint8 byte = *c;

    quoted ^= *c == '\'';
    if (*c == '\'' || *c == ' ')
      continue;
    if (!quoted) {
      byte = g_ascii_xdigit_value (c[0]) * 16 + g_ascii_xdigit_value (c[1]);
      c++;
    }
    g_byte_array_append (bytes, &byte, 1);
  }
  return bytes;
}

static void
check (Exchange messages)
{
  g_autoptr (OhPseudonyms) pseudonyms = oh_pseudonyms_new ();
  OhQmiMask mask = { 0 };

  for (; (*messages)[0] != NULL; messages++) {
    const char *const *row = *messages;
    g_autoptr (GByteArray) message = build (row[0], row[1]);
    g_autoptr (GByteArray) expected = build (row[0], row[2] != NULL ? row[2] : row[1]);

    g_test_message ("%s", row[1]);
    oh_qmi_mask_message (&mask, pseudonyms, message->data, message->len);
    g_assert_cmpmem (message->data, message->len, expected->data, expected->len);
  }
}

static void
test_calls_keep_their_shape (void)
{
  check ((Exchange){
      { CALLS, CALL_FIELDS ("02079460123", "Plumber"), CALL_FIELDS ("12025550100", "Axxxxxx") },
      { DIAL, "01 0b00 '02079460123' 11 0100 02", "01 0b00 '12025550100' 11 0100 02" },
      { DIAL, "01 0f00 'sip:7946099@lab'", "01 0f00 'sip:5550101@xxx'" },
      { DIAL, "01 0300 '112' 10 0100 09" },
      { NULL } });
}

static void
test_secrets_identities_and_locations_go (void)
{
  check ((Exchange){
      { TONE, "01 0200 01 '7'", "01 0200 01 '0'" },
      { UNBLOCK, "02 0f00 01 08 '87654321' 04 '4711'", "02 0f00 01 08 '00000000' 04 '0000'" },
      { USSD, "10 0400 01 02 'Hi' 11 0500 02 48006900", "10 0400 01 02 'xx' 11 0500 02 'xxxx'" },
      { IDS_REPLY, "11 0f00 '490154203237518'", "11 0f00 '120255500000100'" },
      { NETWORK, "10 0100 01 1e 0400 01020304", "10 0100 01 1e 0400 00000000" },
      { NULL } });
}

static void
test_only_public_sim_files_stay (void)
{
  check ((Exchange){ { READ, "02 0300 e22f 00" },
                     { READ_REPLY, "11 0500 0300 984412", "11 0500 0300 ffffff" },
                     { READ, "02 0300 076f 00" },
                     { READ_REPLY, "11 0800 0600 082943519999", "11 0800 0600 082943510000" },
                     { READ, "02 0300 b76f 00" },
                     { READ_REPLY, "11 0500 0300 11f2ff" },
                     { LATE_READ_REPLY, "11 0500 0300 984412", "11 0500 0300 ffffff" },
                     { NULL } });
}

static void
test_the_unknown_goes (void)
{
  check ((Exchange){
      { UNKNOWN_REPLY, "02 0400 01002e00 10 0200 'Hi'", "02 0400 01002e00 10 0200 0000" },
      { DIAL, "55 0200 'Hi' 11 0300 02 'Hi'", "55 0200 0000 11 0300 02 0000" },
      { CALLS, "10 0600 02 0100 02 '47'", "10 0600 000000000000" },
      { DIAL, "11 0900 '4711'", "00 0000 00000000" },
      { NULL } });
}

static void
test_no_damage_lets_a_number_through (void)
{
  g_autoptr (OhPseudonyms) pseudonyms = oh_pseudonyms_new ();
  OhQmiMask mask = { 0 };

  for (guint round = 0; round < 20000; round++) {
    g_autoptr (GByteArray) whole = build (CALLS, CALL_FIELDS ("02079460123", "Plumber"));
    gsize length = round % 2 == 0 ? whole->len : (gsize) g_test_rand_int_range (1, whole->len);
    g_autofree guint8 *data = g_memdup2 (whole->data, length);

    data[g_test_rand_int_range (0, length)] = g_test_rand_int_range (0, 64);
    oh_qmi_mask_message (&mask, pseudonyms, data, length);
    g_assert_null (memmem (data, length, "9460123", 7));
  }
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/qmi-mask/calls-keep-their-shape", test_calls_keep_their_shape);
  g_test_add_func ("/qmi-mask/secrets-identities-and-locations-go",
                   test_secrets_identities_and_locations_go);
  g_test_add_func ("/qmi-mask/only-public-sim-files-stay", test_only_public_sim_files_stay);
  g_test_add_func ("/qmi-mask/the-unknown-goes", test_the_unknown_goes);
  g_test_add_func ("/qmi-mask/no-damage-lets-a-number-through",
                   test_no_damage_lets_a_number_through);
  return g_test_run ();
}
