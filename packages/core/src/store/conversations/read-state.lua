#!lua flags=no-writes
-- Reads fields of a conversation's hash, wherever the conversation is.
--
-- KEYS  the conversation's
-- ARGV  the fields
--#include conversations/state
return { readState(unpack(ARGV)) }
