"""The statements that find the next work. They take no longer however much else is waiting.

Ready rows are indexed by creator, so that creators can take turns. A row that must wait is
`deferred`: it is indexed by its time instead, and the first claim after that time returns it.
"""

from sqlalchemy import text

_IN_ROTATION = "NOT deferred AND ready_at <= now()"
_TIME_HAS_COME = "deferred AND ready_at <= now()"

_NEXT_CREATOR = f"""
    SELECT creator_id FROM due
    WHERE kind = :kind AND priority = class.priority AND {_IN_ROTATION} AND creator_id {{}}
    ORDER BY creator_id, ready_at LIMIT 1 FOR UPDATE SKIP LOCKED"""

# Takes the first priority that has work, and in it the creator after the one last served, wrapping
# round. It also un-defers rows whose time has come. A statement cannot see its own writes, so it
# reports those, and the caller tries again if it got nothing.
CLAIM = text(f"""
    WITH returned AS (
        UPDATE due SET deferred = false
        WHERE ctid = ANY (ARRAY (
            SELECT ctid FROM due WHERE kind = :kind AND {_TIME_HAS_COME}
            ORDER BY ready_at LIMIT 200 FOR UPDATE SKIP LOCKED
        ))
        RETURNING 1
    ), turn AS MATERIALIZED (
        SELECT class.priority, found.creator_id
        FROM unnest(CAST(:priorities AS smallint[]), CAST(:last_served AS uuid[]))
             WITH ORDINALITY AS class (priority, last_served, place),
        LATERAL (SELECT coalesce(({_NEXT_CREATOR.format("> class.last_served")}),
                                 ({_NEXT_CREATOR.format("<= class.last_served")})) AS creator_id
                 OFFSET 0) AS found
        WHERE found.creator_id IS NOT NULL ORDER BY class.place LIMIT 1
    ), claimed AS (
        UPDATE due SET token = :token, attempts = attempts + 1, again_at = NULL,
                       ready_at = now() + :lease
        WHERE ctid = ANY (ARRAY (
            SELECT ctid FROM due
            WHERE kind = :kind AND {_IN_ROTATION} AND priority = (SELECT priority FROM turn)
              AND creator_id = (SELECT creator_id FROM turn)
            ORDER BY ready_at LIMIT :size FOR UPDATE SKIP LOCKED
        ))
        RETURNING kind, key, creator_id, priority, token, attempts, request_id, last_error
    )
    SELECT * FROM (SELECT count(*) AS returned FROM returned) AS _ LEFT JOIN claimed ON true""")

# Ordered as the indexes are, or Postgres would look for a match by reading the whole table.
READY_KINDS = text(f"""
    SELECT wanted FROM unnest(CAST(:kinds AS text[])) AS wanted
    WHERE coalesce(
        (SELECT true FROM due WHERE kind = wanted AND {_IN_ROTATION} ORDER BY priority LIMIT 1),
        (SELECT true FROM due WHERE kind = wanted AND {_TIME_HAS_COME} ORDER BY ready_at LIMIT 1)
    )""")
