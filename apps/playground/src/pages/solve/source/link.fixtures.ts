/** The query of a link of version 1. Users have such links, so this must never be changed, and must always open. */
export const RELEASED_QUERY =
  "v=1&model=" +
  "H4sIAAAAAAAAA2XKMU4DMRAF0KuMfhsrcoDKShqklKlChym869lkiT22Zr1oAXEf7pGLRUh0efX7hoTMcOjChfVznSoMGi8NDoew" +
  "jHn8Yi9UtQxjc_RInXKItKIH6vX6m9nLce7euW_0UrzQkMqs7m7Rdkcba708l1ni5OV_bHf0ZL3sJXqBQeZ2LnGCe8VYMwxqPJ_w" +
  "ZtBKYg3SM5xd2z8bg6o8lfTBcENIExsop7DANZ355wZZfZCX2QAAAA";
