#!lua
-- Replaces a conversation's metadata, if the conversation exists.
--
-- KEYS  meta
-- ARGV  metadata
if redis.call('EXISTS', KEYS[1]) == 1 then redis.call('HSET', KEYS[1], 'metadata', ARGV[1]) end
