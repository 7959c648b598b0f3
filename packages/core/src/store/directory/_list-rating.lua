-- An owner has a small part of the list, so that no one of them can push the others out.
local MOST_RATINGS, MOST_RATINGS_OF_OWNER = 10000, 100

-- A reply that is listed already keeps its place.
local function listRating(directory, owner, rating)
  local id, deadline = string.match(owner, '[^:]+$'), redis.call('PEXPIRETIME', owner)
  if deadline == -2 or redis.call('ZSCORE', directory.rated, rating) then return end

  local own = ratingsOf(directory, id)
  if #own >= MOST_RATINGS_OF_OWNER then
    local times, oldest = redis.call('ZMSCORE', directory.rated, unpack(own)), 1
    for at, time in ipairs(times) do
      if tonumber(time) < tonumber(times[oldest]) then oldest = at end
    end
    unlistRatings(directory, { own[oldest] })
  end
  unlistRatings(directory, redis.call('ZRANGE', directory.rated, 0, -MOST_RATINGS))
  redis.call('ZADD', directory.rated, nowMs(), rating)
  redis.call('ZADD', directory.ratedBy, 0, rating)
  listUntil(directory, id, deadline)
end
