SET statement_timeout = 0;
SET lock_timeout = 0;
SET idle_in_transaction_session_timeout = 0;
SET client_encoding = 'UTF8';
SET standard_conforming_strings = on;
SELECT pg_catalog.set_config('search_path', '', false);
SET check_function_bodies = false;
SET xmloption = content;
SET client_min_messages = warning;
SET row_security = off;

CREATE EXTENSION IF NOT EXISTS pg_trgm WITH SCHEMA public;

COMMENT ON EXTENSION pg_trgm IS 'text similarity measurement and index searching based on trigrams';

CREATE FUNCTION public.count_products() RETURNS trigger
    LANGUAGE plpgsql
    AS $$
    BEGIN
        IF TG_OP = 'INSERT' THEN
            INSERT INTO product_counts
            SELECT creator_id, shown_status, sync_state, count(*) FROM new_rows GROUP BY 1, 2, 3;
        ELSE
            INSERT INTO product_counts
            SELECT creator_id, shown_status, sync_state, sum(delta) FROM (
                SELECT creator_id, shown_status, sync_state, 1 AS delta FROM new_rows
                UNION ALL
                SELECT creator_id, shown_status, sync_state, -1 FROM old_rows
            ) AS moves GROUP BY 1, 2, 3 HAVING sum(delta) <> 0;
        END IF;
        RETURN NULL;
    END $$;

CREATE FUNCTION public.count_sales() RETURNS trigger
    LANGUAGE plpgsql
    AS $$
    BEGIN
        INSERT INTO sales_counts
        SELECT * FROM (
            SELECT creator_id, (paid_at AT TIME ZONE 'UTC')::date, product_id, currency,
                sum(sign) AS orders,
                sum(sign * amount_minor) AS gross,
                sum(sign * refunded_minor) AS refunded,
                sum(sign * (amount_minor - refunded_minor) * (status = 'disputed')::int) AS disputed
            FROM (SELECT -1 AS sign, OLD.* UNION ALL SELECT 1, NEW.*) AS versions
            WHERE paid_at IS NOT NULL
            GROUP BY 1, 2, 3, 4
        ) AS moves WHERE (orders, gross, refunded, disputed) <> (0, 0, 0, 0);
        RETURN NULL;
    END $$;

CREATE FUNCTION public.defer_work() RETURNS trigger
    LANGUAGE plpgsql
    AS $$
    BEGIN
        NEW.deferred = NEW.token IS NULL AND coalesce(NEW.ready_at > clock_timestamp(), false);
        RETURN NEW;
    END $$;

CREATE FUNCTION public.follow_deletion() RETURNS trigger
    LANGUAGE plpgsql
    AS $$
    BEGIN
        UPDATE prices SET key_owner_id = CASE WHEN NEW.deleted_at IS NULL THEN NEW.creator_id END
        WHERE product_id = NEW.id AND lookup_key IS NOT NULL AND NOT EXISTS (
            SELECT FROM prices AS other
            WHERE other.key_owner_id = NEW.creator_id AND other.lookup_key = prices.lookup_key
                AND other.id <> prices.id
        );
        RETURN NULL;
    END $$;

CREATE FUNCTION public.guard_price() RETURNS trigger
    LANGUAGE plpgsql
    AS $$
    DECLARE
        mutable text[] := '{is_active, is_default, slot, updated_at,
                            nickname, lookup_key, key_owner_id, licensed_usage}';
    BEGIN
        IF TG_OP = 'DELETE' THEN
            RAISE check_violation USING MESSAGE = 'a price is retired, never deleted';
        ELSIF TG_OP = 'UPDATE' THEN
            IF OLD.tax_behavior IS NULL THEN
                mutable := mutable || '{tax_behavior}';
            END IF;
            IF to_jsonb(NEW) - mutable <> to_jsonb(OLD) - mutable THEN
                RAISE check_violation USING MESSAGE = 'the terms of a price never change';
            ELSIF NEW.is_active AND NOT OLD.is_active THEN
                RAISE check_violation USING MESSAGE = 'a retired price stays retired';
            END IF;
            NEW.slot := CASE WHEN NEW.is_active THEN OLD.slot END;
        ELSIF NEW.is_active THEN
            NEW.slot := (
                SELECT coalesce(max(slot), 0) + 1 FROM prices WHERE product_id = NEW.product_id
            );
            IF NEW.slot > 200 THEN
                NEW.slot := (
                    SELECT generate_series(1, 200)
                    EXCEPT SELECT slot FROM prices WHERE product_id = NEW.product_id
                    LIMIT 1
                );
            END IF;
        END IF;
        IF NOT NEW.is_active THEN
            NEW.lookup_key := NULL;
        END IF;
        IF NEW.lookup_key IS NULL THEN
            NEW.key_owner_id := NULL;
        END IF;
        RETURN NEW;
    END $$;

SET default_tablespace = '';

SET default_table_access_method = heap;

CREATE TABLE public.access (
    creator_id uuid NOT NULL,
    customer_reference text NOT NULL,
    product_id uuid NOT NULL,
    source text NOT NULL,
    ends_at timestamp with time zone,
    CONSTRAINT access_source_check CHECK ((source = ANY (ARRAY['order'::text, 'subscription'::text])))
);

CREATE TABLE public.alembic_version (
    version_num character varying(32) NOT NULL
);

CREATE TABLE public.api_keys (
    id uuid NOT NULL,
    creator_id uuid NOT NULL,
    key_hash bytea NOT NULL,
    last_four text NOT NULL,
    permissions text[] NOT NULL,
    created_at timestamp with time zone DEFAULT clock_timestamp() NOT NULL,
    revoked_at timestamp with time zone
);

CREATE TABLE public.buyers (
    account_id text NOT NULL,
    reference text NOT NULL,
    stripe_id text,
    call jsonb
);

CREATE TABLE public.changes (
    "position" bigint NOT NULL,
    id uuid DEFAULT gen_random_uuid() NOT NULL,
    creator_id uuid NOT NULL,
    type text NOT NULL,
    data jsonb NOT NULL,
    created_at timestamp with time zone NOT NULL,
    published_at timestamp with time zone DEFAULT clock_timestamp() NOT NULL
);

CREATE TABLE public.checkouts (
    account_id text NOT NULL,
    id text NOT NULL,
    seq bigint NOT NULL,
    product_id uuid NOT NULL,
    price_id uuid NOT NULL,
    customer_reference text,
    metadata jsonb NOT NULL,
    is_recurring boolean NOT NULL,
    application_fee_minor bigint NOT NULL,
    state text DEFAULT 'open'::text NOT NULL,
    subscription_id text,
    look_at timestamp with time zone,
    created_at timestamp with time zone DEFAULT now() NOT NULL,
    CONSTRAINT checkouts_state_check CHECK ((state = ANY (ARRAY['open'::text, 'complete'::text, 'expired'::text])))
);

ALTER TABLE public.checkouts ALTER COLUMN seq ADD GENERATED ALWAYS AS IDENTITY (
    SEQUENCE NAME public.checkouts_seq_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);

CREATE TABLE public.creators (
    id uuid NOT NULL,
    name text NOT NULL,
    email text,
    application_fee_percent numeric(5,2) DEFAULT 0 NOT NULL,
    stripe_account_id text,
    onboarding_account_id text,
    onboarding_key text,
    created_at timestamp with time zone DEFAULT clock_timestamp() NOT NULL,
    CONSTRAINT creators_application_fee_percent_check CHECK (((application_fee_percent >= (0)::numeric) AND (application_fee_percent <= (100)::numeric)))
);

CREATE TABLE public.due (
    kind text NOT NULL,
    key text NOT NULL,
    creator_id uuid NOT NULL,
    priority smallint NOT NULL,
    ready_at timestamp with time zone,
    token uuid,
    again_at timestamp with time zone,
    attempts integer DEFAULT 0 NOT NULL,
    last_error text,
    request_id text,
    owed_since timestamp with time zone DEFAULT now() NOT NULL,
    deferred boolean DEFAULT false NOT NULL
)
WITH (autovacuum_vacuum_scale_factor='0.02', autovacuum_vacuum_threshold='1000');

CREATE TABLE public.events (
    id text NOT NULL,
    account_id text NOT NULL,
    type text NOT NULL,
    payload text NOT NULL,
    received_at timestamp with time zone DEFAULT now() NOT NULL,
    handled_at timestamp with time zone,
    parked_at timestamp with time zone,
    error text
);

CREATE TABLE public.failed_invoices (
    account_id text NOT NULL,
    id text NOT NULL,
    subscription_id text NOT NULL,
    state text DEFAULT 'heard'::text NOT NULL,
    changed_at timestamp with time zone DEFAULT now() NOT NULL,
    CONSTRAINT failed_invoices_state_check CHECK ((state = ANY (ARRAY['heard'::text, 'paused'::text, 'done'::text])))
);

CREATE TABLE public.fee_types (
    id uuid NOT NULL,
    creator_id uuid NOT NULL,
    name text NOT NULL,
    percentage numeric,
    fixed_amount_minor bigint,
    currency text,
    is_enabled boolean NOT NULL,
    created_at timestamp with time zone DEFAULT clock_timestamp() NOT NULL,
    CONSTRAINT fee_types_check CHECK (((fixed_amount_minor IS NULL) OR (currency IS NOT NULL))),
    CONSTRAINT fee_types_fixed_amount_minor_check CHECK ((fixed_amount_minor >= 0)),
    CONSTRAINT fee_types_percentage_check CHECK (((percentage >= (0)::numeric) AND (percentage <= (100)::numeric)))
);

CREATE TABLE public.feed (
    id boolean DEFAULT true NOT NULL,
    head bigint NOT NULL,
    expired bigint DEFAULT 0 NOT NULL,
    CONSTRAINT feed_id_check CHECK (id)
);

CREATE TABLE public.history (
    product_id uuid NOT NULL,
    seq bigint NOT NULL,
    version integer NOT NULL,
    author text NOT NULL,
    action text NOT NULL,
    changes jsonb NOT NULL,
    reason text,
    request_id text,
    created_at timestamp with time zone DEFAULT clock_timestamp() NOT NULL
);

ALTER TABLE public.history ALTER COLUMN seq ADD GENERATED ALWAYS AS IDENTITY (
    SEQUENCE NAME public.history_seq_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);

CREATE TABLE public.idempotent_requests (
    key_hash bytea NOT NULL,
    request_hash bytea NOT NULL,
    status smallint,
    headers jsonb,
    body bytea,
    created_at timestamp with time zone DEFAULT now() NOT NULL
);

CREATE TABLE public.import_sources (
    key uuid NOT NULL,
    product_id uuid NOT NULL
);

CREATE TABLE public.job_chunks (
    job_id uuid NOT NULL,
    "position" integer NOT NULL,
    items jsonb NOT NULL
);

CREATE TABLE public.job_errors (
    job_id uuid NOT NULL,
    seq bigint NOT NULL,
    error jsonb NOT NULL
);

ALTER TABLE public.job_errors ALTER COLUMN seq ADD GENERATED ALWAYS AS IDENTITY (
    SEQUENCE NAME public.job_errors_seq_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);

CREATE TABLE public.job_products (
    job_id uuid NOT NULL,
    product_id uuid NOT NULL,
    version integer NOT NULL,
    archived_at timestamp with time zone,
    archived_reason text,
    settled boolean DEFAULT false NOT NULL,
    undo_version integer,
    returned_prices jsonb
);

CREATE TABLE public.jobs (
    id uuid NOT NULL,
    creator_id uuid NOT NULL,
    kind text NOT NULL,
    author text NOT NULL,
    params jsonb NOT NULL,
    state text DEFAULT 'queued'::text NOT NULL,
    cursor jsonb DEFAULT '{}'::jsonb NOT NULL,
    total integer DEFAULT 0 NOT NULL,
    succeeded integer DEFAULT 0 NOT NULL,
    failed integer DEFAULT 0 NOT NULL,
    created_at timestamp with time zone DEFAULT clock_timestamp() NOT NULL,
    finished_at timestamp with time zone,
    starts_at timestamp with time zone,
    outcome text,
    undoable boolean DEFAULT false NOT NULL,
    undo_of uuid,
    CONSTRAINT jobs_outcome_check CHECK ((outcome = ANY (ARRAY['cancelled'::text, 'skipped'::text]))),
    CONSTRAINT jobs_state_check CHECK ((state = ANY (ARRAY['queued'::text, 'running'::text, 'done'::text])))
);

CREATE TABLE public.mirrors (
    product_id uuid NOT NULL,
    account_id text NOT NULL,
    stripe_product_id text NOT NULL,
    sent jsonb,
    seen jsonb,
    prices jsonb NOT NULL,
    meters jsonb NOT NULL,
    unheld jsonb NOT NULL,
    gone boolean NOT NULL,
    undeletable boolean NOT NULL,
    call jsonb,
    doubts jsonb NOT NULL,
    keys text[] NOT NULL,
    replacing jsonb,
    rejected text,
    synced_version integer,
    confirmed_at timestamp with time zone,
    cued_at timestamp with time zone,
    cued_prices boolean NOT NULL,
    changed_at timestamp with time zone NOT NULL,
    unsupported_prices jsonb DEFAULT '{}'::jsonb NOT NULL,
    refusals jsonb DEFAULT '{}'::jsonb NOT NULL,
    is_good boolean DEFAULT false NOT NULL
)
WITH (fillfactor='80');

CREATE TABLE public.products (
    id uuid NOT NULL,
    seq bigint NOT NULL,
    creator_id uuid NOT NULL,
    version integer NOT NULL,
    status text NOT NULL,
    product_type text NOT NULL,
    name text NOT NULL,
    description text,
    images text[] NOT NULL,
    features text[] NOT NULL,
    tags text[] NOT NULL,
    category text,
    sku text,
    slug text,
    metadata jsonb NOT NULL,
    statement_descriptor text,
    unit_label text,
    tax_category text,
    subtype text NOT NULL,
    unit jsonb,
    usage_unit text,
    custom_attributes jsonb NOT NULL,
    display_on_storefront boolean NOT NULL,
    failed_payment_action text,
    charge_day smallint,
    first_payment_type text,
    fee_type_ids uuid[] NOT NULL,
    archived_at timestamp with time zone,
    archived_reason text,
    deleted_at timestamp with time zone,
    deletion_reason text,
    sync_state text NOT NULL,
    sync_error text,
    created_at timestamp with time zone NOT NULL,
    updated_at timestamp with time zone NOT NULL,
    shown_status text GENERATED ALWAYS AS (
CASE
    WHEN (deleted_at IS NULL) THEN status
    ELSE 'deleted'::text
END) STORED NOT NULL,
    url text,
    shippable boolean,
    package_dimensions jsonb,
    CONSTRAINT products_charge_day_check CHECK (((charge_day >= 1) AND (charge_day <= 31))),
    CONSTRAINT products_failed_payment_action_check CHECK ((failed_payment_action = ANY (ARRAY['pause'::text, 'cancel'::text, 'retry'::text]))),
    CONSTRAINT products_first_payment_type_check CHECK ((first_payment_type = ANY (ARRAY['initial'::text, 'non_initial'::text, 'prorated'::text]))),
    CONSTRAINT products_name_check CHECK ((name <> ''::text)),
    CONSTRAINT products_product_type_check CHECK ((product_type = ANY (ARRAY['one_time'::text, 'subscription'::text, 'usage_based'::text]))),
    CONSTRAINT products_status_check CHECK ((status = ANY (ARRAY['active'::text, 'inactive'::text, 'archived'::text]))),
    CONSTRAINT products_subtype_check CHECK ((subtype = ANY (ARRAY['quantity'::text, 'credits'::text, 'feature'::text]))),
    CONSTRAINT products_sync_state_check CHECK ((sync_state = ANY (ARRAY['pending'::text, 'synced'::text, 'failed'::text])))
);

CREATE TABLE public.stripe_accounts (
    id text NOT NULL,
    creator_id uuid NOT NULL,
    state text NOT NULL,
    charges_enabled boolean,
    payouts_enabled boolean,
    details_submitted boolean,
    connected_via text,
    connected_at timestamp with time zone DEFAULT clock_timestamp() NOT NULL,
    reconnected_at timestamp with time zone,
    authorized_at timestamp with time zone,
    deauthorized boolean DEFAULT false NOT NULL,
    swept_at timestamp with time zone,
    country text,
    CONSTRAINT stripe_accounts_connected_via_check CHECK ((connected_via = ANY (ARRAY['admin'::text, 'onboarding'::text, 'oauth'::text]))),
    CONSTRAINT stripe_accounts_state_check CHECK ((state = ANY (ARRAY['onboarding'::text, 'connected'::text, 'revoked'::text])))
);

CREATE TABLE public.subscription_items (
    account_id text NOT NULL,
    subscription_id text NOT NULL,
    id text NOT NULL,
    stripe_product_id text NOT NULL,
    stripe_price_id text NOT NULL,
    quantity bigint,
    period_start bigint,
    period_end bigint,
    priced_at bigint DEFAULT 0 NOT NULL,
    previous_start bigint,
    unit_amount_minor numeric,
    billing_interval text,
    billing_interval_count integer
);

CREATE TABLE public.subscriptions (
    account_id text NOT NULL,
    id text NOT NULL,
    status text NOT NULL,
    is_live boolean GENERATED ALWAYS AS ((status <> ALL (ARRAY['canceled'::text, 'incomplete_expired'::text]))) STORED NOT NULL,
    customer_id text,
    event_created bigint DEFAULT 0 NOT NULL,
    read_at timestamp with time zone,
    changed_at timestamp with time zone DEFAULT clock_timestamp() NOT NULL,
    currency text,
    paused_by text,
    cancel_at bigint
);

CREATE VIEW public.live_items AS
 SELECT m.product_id,
    i.account_id,
    i.subscription_id,
    i.id,
    i.stripe_product_id,
    i.stripe_price_id,
    i.quantity,
    i.period_start,
    i.period_end,
    i.priced_at,
    i.previous_start,
    i.unit_amount_minor,
    i.billing_interval,
    i.billing_interval_count,
    s.customer_id,
    s.status,
    s.currency,
    s.paused_by,
    s.cancel_at
   FROM ((((public.mirrors m
     JOIN public.stripe_accounts a ON (((a.id = m.account_id) AND (a.state = 'connected'::text))))
     JOIN public.products p ON (((p.id = m.product_id) AND (p.creator_id = a.creator_id))))
     JOIN public.subscription_items i USING (account_id, stripe_product_id))
     JOIN public.subscriptions s ON ((((s.account_id = i.account_id) AND (s.id = i.subscription_id)) AND s.is_live)));

CREATE TABLE public.moves (
    job_id uuid NOT NULL,
    account_id text NOT NULL,
    subscription_id text NOT NULL,
    customer_id text NOT NULL,
    product_id uuid NOT NULL,
    from_stripe_id text NOT NULL,
    to_stripe_id text NOT NULL,
    state text NOT NULL,
    cutoff bigint,
    on_renewal boolean NOT NULL,
    period_start bigint NOT NULL,
    look_at bigint NOT NULL,
    moved_at bigint,
    error text,
    counted boolean DEFAULT false NOT NULL,
    changed_at timestamp with time zone DEFAULT now() NOT NULL,
    error_code text DEFAULT 'STRIPE_REFUSED'::text NOT NULL,
    CONSTRAINT moves_state_check CHECK ((state = ANY (ARRAY['waiting'::text, 'draining'::text, 'moving'::text, 'moved'::text, 'left'::text, 'failed'::text])))
);

CREATE TABLE public.new_changes (
    seq bigint NOT NULL,
    creator_id uuid NOT NULL,
    type text NOT NULL,
    data jsonb NOT NULL,
    urgent boolean NOT NULL,
    created_at timestamp with time zone DEFAULT clock_timestamp() NOT NULL
);

ALTER TABLE public.new_changes ALTER COLUMN seq ADD GENERATED ALWAYS AS IDENTITY (
    SEQUENCE NAME public.new_changes_seq_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);

CREATE TABLE public.notes (
    name text NOT NULL,
    value text NOT NULL,
    written_at timestamp with time zone DEFAULT now() NOT NULL
);

CREATE TABLE public.orders (
    id uuid NOT NULL,
    seq bigint NOT NULL,
    creator_id uuid NOT NULL,
    account_id text NOT NULL,
    source_id text NOT NULL,
    kind text NOT NULL,
    product_id uuid NOT NULL,
    price_id uuid,
    customer_reference text,
    customer_email text,
    metadata jsonb DEFAULT '{}'::jsonb NOT NULL,
    checkout_id text,
    subscription_id text,
    period_start bigint,
    payment_intent_id text,
    currency text NOT NULL,
    amount_minor bigint NOT NULL,
    application_fee_minor bigint DEFAULT 0 NOT NULL,
    refunded_minor bigint DEFAULT 0 NOT NULL,
    payment text NOT NULL,
    dispute text,
    status text GENERATED ALWAYS AS (
CASE
    WHEN ((refunded_minor > 0) AND (refunded_minor >= amount_minor)) THEN 'refunded'::text
    WHEN (dispute = ANY (ARRAY['open'::text, 'lost'::text])) THEN 'disputed'::text
    ELSE payment
END) STORED NOT NULL,
    created_at timestamp with time zone NOT NULL,
    paid_at timestamp with time zone,
    read_at timestamp with time zone,
    CONSTRAINT orders_check CHECK (((payment = 'paid'::text) = (paid_at IS NOT NULL))),
    CONSTRAINT orders_dispute_check CHECK ((dispute = ANY (ARRAY['open'::text, 'won'::text, 'lost'::text]))),
    CONSTRAINT orders_kind_check CHECK ((kind = ANY (ARRAY['purchase'::text, 'renewal'::text]))),
    CONSTRAINT orders_payment_check CHECK ((payment = ANY (ARRAY['pending'::text, 'paid'::text, 'failed'::text])))
);

ALTER TABLE public.orders ALTER COLUMN seq ADD GENERATED ALWAYS AS IDENTITY (
    SEQUENCE NAME public.orders_seq_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);

CREATE TABLE public.portals (
    account_id text NOT NULL,
    stripe_id text,
    call jsonb
);

CREATE TABLE public.prices (
    id uuid NOT NULL,
    seq bigint NOT NULL,
    product_id uuid NOT NULL,
    currency text NOT NULL,
    pricing_model text NOT NULL,
    amount_minor numeric,
    minimum_minor bigint,
    maximum_minor bigint,
    tiers jsonb NOT NULL,
    tiers_mode text,
    billing_interval text,
    billing_interval_count integer,
    trial_period_days integer,
    usage_type text,
    aggregate_usage text,
    tax_behavior text,
    metadata jsonb NOT NULL,
    is_active boolean NOT NULL,
    is_default boolean NOT NULL,
    slot smallint,
    created_at timestamp with time zone NOT NULL,
    updated_at timestamp with time zone NOT NULL,
    currency_options jsonb DEFAULT '{}'::jsonb NOT NULL,
    transform_quantity jsonb,
    licensed_usage boolean DEFAULT false NOT NULL,
    nickname text,
    lookup_key text,
    key_owner_id uuid,
    CONSTRAINT prices_aggregate_usage_check CHECK ((aggregate_usage = ANY (ARRAY['sum'::text, 'max'::text, 'last_during_period'::text, 'last_ever'::text]))),
    CONSTRAINT prices_amount_minor_check CHECK (((amount_minor >= (0)::numeric) AND (amount_minor <= ('999999999999'::bigint)::numeric))),
    CONSTRAINT prices_amount_or_tiers CHECK (((amount_minor IS NULL) = (tiers <> '[]'::jsonb))),
    CONSTRAINT prices_at_most_200 CHECK ((is_active = (slot IS NOT NULL))),
    CONSTRAINT prices_billing_interval_check CHECK ((billing_interval = ANY (ARRAY['day'::text, 'week'::text, 'month'::text, 'year'::text]))),
    CONSTRAINT prices_billing_interval_count_check CHECK ((billing_interval_count >= 1)),
    CONSTRAINT prices_check CHECK ((maximum_minor >= minimum_minor)),
    CONSTRAINT prices_currency_check CHECK ((currency ~ '^[a-z]{3}$'::text)),
    CONSTRAINT prices_default_is_active CHECK ((is_active OR (NOT is_default))),
    CONSTRAINT prices_interval_has_count CHECK (((billing_interval IS NULL) = (billing_interval_count IS NULL))),
    CONSTRAINT prices_minimum_minor_check CHECK ((minimum_minor >= 0)),
    CONSTRAINT prices_pricing_model_check CHECK ((pricing_model = ANY (ARRAY['standard'::text, 'pay_what_you_want'::text, 'tiered'::text]))),
    CONSTRAINT prices_slot_check CHECK (((slot >= 1) AND (slot <= 200))),
    CONSTRAINT prices_tax_behavior_check CHECK ((tax_behavior = ANY (ARRAY['inclusive'::text, 'exclusive'::text]))),
    CONSTRAINT prices_tiers_mode_check CHECK ((tiers_mode = ANY (ARRAY['graduated'::text, 'volume'::text]))),
    CONSTRAINT prices_trial_period_days_check CHECK ((trial_period_days >= 1)),
    CONSTRAINT prices_usage_type_check CHECK ((usage_type = ANY (ARRAY['licensed'::text, 'metered'::text])))
);

ALTER TABLE public.prices ALTER COLUMN seq ADD GENERATED ALWAYS AS IDENTITY (
    SEQUENCE NAME public.prices_seq_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);

CREATE TABLE public.product_counts (
    creator_id uuid NOT NULL,
    status text NOT NULL,
    sync_state text NOT NULL,
    delta bigint NOT NULL,
    folded boolean DEFAULT false NOT NULL
)
WITH (autovacuum_vacuum_scale_factor='0.02', autovacuum_vacuum_threshold='1000');

ALTER TABLE public.products ALTER COLUMN seq ADD GENERATED ALWAYS AS IDENTITY (
    SEQUENCE NAME public.products_seq_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);

CREATE TABLE public.sales_calls (
    fingerprint bytea NOT NULL,
    key text NOT NULL,
    op text NOT NULL,
    target text,
    params jsonb NOT NULL,
    created_at timestamp with time zone DEFAULT now() NOT NULL
);

CREATE TABLE public.sales_counts (
    creator_id uuid NOT NULL,
    day date NOT NULL,
    product_id uuid NOT NULL,
    currency text NOT NULL,
    orders bigint NOT NULL,
    gross_minor bigint NOT NULL,
    refunded_minor bigint NOT NULL,
    disputed_minor bigint NOT NULL,
    folded boolean DEFAULT false NOT NULL
)
WITH (autovacuum_vacuum_scale_factor='0.02', autovacuum_vacuum_threshold='1000');

CREATE TABLE public.scanned (
    scan_id uuid NOT NULL,
    kind text NOT NULL,
    id text NOT NULL
);

CREATE TABLE public.scans (
    id uuid NOT NULL,
    name text NOT NULL,
    phase text NOT NULL,
    after text,
    began_at timestamp with time zone DEFAULT clock_timestamp() NOT NULL
);

CREATE TABLE public.staged (
    scan_id uuid NOT NULL,
    kind text NOT NULL,
    id text NOT NULL,
    seq bigint NOT NULL,
    stripe_product_id text NOT NULL,
    body jsonb NOT NULL
);

ALTER TABLE public.staged ALTER COLUMN seq ADD GENERATED ALWAYS AS IDENTITY (
    SEQUENCE NAME public.staged_seq_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);

CREATE TABLE public.stripe_reads (
    day date NOT NULL,
    account_id text NOT NULL,
    purpose text NOT NULL,
    reads integer NOT NULL,
    last_read_at timestamp with time zone DEFAULT now() NOT NULL
);

CREATE TABLE public.tokens (
    token_hash bytea NOT NULL,
    purpose text NOT NULL,
    creator_id uuid NOT NULL,
    expires_at timestamp with time zone NOT NULL
);

CREATE TABLE public.uploads (
    id uuid NOT NULL,
    creator_id uuid NOT NULL,
    filename text NOT NULL,
    options jsonb NOT NULL,
    content bytea,
    job_id uuid,
    created_at timestamp with time zone DEFAULT clock_timestamp() NOT NULL,
    CONSTRAINT uploads_check CHECK (((content IS NULL) = (job_id IS NOT NULL)))
);

CREATE TABLE public.usage_records (
    id uuid NOT NULL,
    seq bigint NOT NULL,
    series_id uuid NOT NULL,
    product_id uuid NOT NULL,
    identifier text,
    quantity numeric NOT NULL,
    occurred_at bigint NOT NULL,
    subscription_id text,
    adds_up boolean,
    state text DEFAULT 'pending'::text NOT NULL,
    report_id uuid,
    may_be_late boolean DEFAULT false NOT NULL,
    parked_code text,
    parked_reason text,
    created_at timestamp with time zone DEFAULT clock_timestamp() NOT NULL,
    CONSTRAINT usage_records_quantity_check CHECK ((quantity >= (0)::numeric)),
    CONSTRAINT usage_records_state_check CHECK ((state = ANY (ARRAY['pending'::text, 'reported'::text, 'parked'::text, 'dismissed'::text])))
);

ALTER TABLE public.usage_records ALTER COLUMN seq ADD GENERATED ALWAYS AS IDENTITY (
    SEQUENCE NAME public.usage_records_seq_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);

CREATE TABLE public.usage_reports (
    id uuid NOT NULL,
    series_id uuid NOT NULL,
    account_id text NOT NULL,
    subscription_id text NOT NULL,
    meter_id text NOT NULL,
    adds_up boolean NOT NULL,
    value numeric NOT NULL,
    "timestamp" bigint NOT NULL,
    period_end bigint NOT NULL,
    params jsonb NOT NULL,
    state text DEFAULT 'open'::text NOT NULL,
    first_sent_at bigint,
    last_sent_at bigint,
    CONSTRAINT usage_reports_state_check CHECK ((state = ANY (ARRAY['open'::text, 'reported'::text, 'parked'::text])))
);

CREATE TABLE public.usage_series (
    id uuid NOT NULL,
    product_id uuid NOT NULL,
    customer_id text NOT NULL,
    renewed_at bigint DEFAULT 0 NOT NULL,
    looked_at bigint DEFAULT 0 NOT NULL,
    misses integer DEFAULT 0 NOT NULL
);

CREATE TABLE public.webhook_deliveries (
    endpoint_id uuid NOT NULL,
    "position" bigint NOT NULL,
    state text DEFAULT 'pending'::text NOT NULL,
    urgent boolean NOT NULL,
    attempts integer DEFAULT 0 NOT NULL,
    queued_at timestamp with time zone DEFAULT now() NOT NULL,
    next_attempt_at timestamp with time zone DEFAULT now(),
    last_attempt_at timestamp with time zone,
    last_status smallint,
    last_error text,
    CONSTRAINT webhook_deliveries_check CHECK (((state = 'pending'::text) = (next_attempt_at IS NOT NULL))),
    CONSTRAINT webhook_deliveries_state_check CHECK ((state = ANY (ARRAY['pending'::text, 'delivered'::text, 'parked'::text])))
);

CREATE TABLE public.webhook_endpoints (
    id uuid NOT NULL,
    url text NOT NULL,
    types text[],
    encrypted_url bytea,
    failing_since timestamp with time zone,
    last_error text,
    created_at timestamp with time zone DEFAULT clock_timestamp() NOT NULL
);

CREATE TABLE public.webhook_secrets (
    endpoint_id uuid NOT NULL,
    seq bigint NOT NULL,
    encrypted bytea NOT NULL,
    expires_at timestamp with time zone
);

ALTER TABLE public.webhook_secrets ALTER COLUMN seq ADD GENERATED ALWAYS AS IDENTITY (
    SEQUENCE NAME public.webhook_secrets_seq_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);

INSERT INTO public.access (creator_id, customer_reference, product_id, source, ends_at) VALUES
	('188cec49-ac0c-4776-8a34-4e220f068746', 'kept', 'c5872c2d-e5d1-44f7-ad24-6d194670a8d9', 'order', NULL),
	('188cec49-ac0c-4776-8a34-4e220f068746', 'member', '6ba4c916-b981-42ff-8ec7-345153fdaf74', 'subscription', NULL),
	('188cec49-ac0c-4776-8a34-4e220f068746', 'disputed', 'c5872c2d-e5d1-44f7-ad24-6d194670a8d9', 'order', NULL),
	('188cec49-ac0c-4776-8a34-4e220f068746', 'returning', 'c5872c2d-e5d1-44f7-ad24-6d194670a8d9', 'order', NULL),
	('188cec49-ac0c-4776-8a34-4e220f068746', 'unannounced', 'c5872c2d-e5d1-44f7-ad24-6d194670a8d9', 'order', NULL);

INSERT INTO public.alembic_version (version_num) VALUES
	('0015');

INSERT INTO public.api_keys (id, creator_id, key_hash, last_four, permissions, created_at, revoked_at) VALUES
	('47b70e7c-eefd-4057-9053-2138776d252a', 'e40b3d6e-657b-4528-97f7-77b3faadcc26', '\x4ebbc5c20e6bc9b1a881af8aad663d56a63f9f8b441cfee08940d12faab2b571', 'dbfb', '{can_read_product,can_create_product,can_update_product,can_delete_product,can_read_product_pricing,can_manage_stripe,can_sell}', '2026-12-25 02:16:38.57752+00', NULL),
	('91c4f525-7bbd-41d0-b1fe-e7d19bdb43e0', 'e40b3d6e-657b-4528-97f7-77b3faadcc26', '\xc08b5bfcc425dc71038606dcbf533b45f8a683e6f169bd35c35447ce66218687', 'ae94', '{can_read_product,can_create_product,can_update_product,can_delete_product,can_read_product_pricing,can_manage_stripe,can_sell}', '2026-12-25 02:16:40.013201+00', NULL),
	('3eb54f11-f7cf-497d-8602-b3627988919e', 'e40b3d6e-657b-4528-97f7-77b3faadcc26', '\xb0d340478fba2595ada64f589d822125446f03658a0f5a24a76bffa6d6c54d78', 'e7e2', '{can_read_product}', '2026-12-25 02:16:40.018409+00', NULL),
	('becc4d7d-e910-4f46-81f8-c8394990c520', 'e40b3d6e-657b-4528-97f7-77b3faadcc26', '\x4821d388fa0abced5102ea619fe9ddb9194c9e8104cb8c77829590a3d076cc82', '1ddc', '{can_read_product}', '2026-12-25 02:16:40.022519+00', '2026-12-25 02:16:40.024942+00'),
	('0c2fa567-ce0b-4b58-8da0-4d8a6b150d46', 'd03a3b89-6e84-467c-b320-b128a4040926', '\x9d298db7e9b2939db37dc2b6c05eb68aab493fdcab39fb125989a3c31bb7de1f', '740d', '{can_read_product,can_create_product,can_update_product,can_delete_product,can_read_product_pricing,can_manage_stripe,can_sell}', '2026-12-25 02:16:41.027378+00', NULL),
	('7765be94-6866-4c30-bcb5-8132146fb2f3', '0a6846ce-c780-44a5-aaaa-478f599c9e5c', '\xade603b85f0c37f4af6b7c4f6d68cba442663f52fe3241f02dc6ed61c0eca7f1', '697d', '{can_read_product,can_create_product,can_update_product,can_delete_product,can_read_product_pricing,can_manage_stripe,can_sell}', '2026-12-25 02:16:41.25186+00', NULL),
	('2323cd6b-4ec0-4d53-8df0-002d86f20321', '174c70f9-05f0-4ac0-a506-cbf21f86a05f', '\x4c961c8cec5a754f39bc701f7112954dff5639c4c576c098cd53f62697078575', '789f', '{can_read_product,can_create_product,can_update_product,can_delete_product,can_read_product_pricing,can_manage_stripe,can_sell}', '2026-12-25 02:16:41.33444+00', NULL),
	('60698cc8-0457-4a70-a3c9-6f36d7d1d026', '568f65bc-ed14-4bd1-9cc1-c0929a49053a', '\xe37f92590dcb69b56e20ed0d0bd1d7b421aecff5cf1624186ffd1c7a0d8f4f61', '4db0', '{can_read_product,can_create_product,can_update_product,can_delete_product,can_read_product_pricing,can_manage_stripe,can_sell}', '2026-12-25 02:16:41.643995+00', NULL),
	('50389b66-89df-4836-971e-72fd1b114763', 'e2a52530-1906-4b71-b406-055879266a70', '\x860ac5b7e782bd4ef916cc5207a7b1b0cf23adad5930f477390617117ff168d5', 'c73d', '{can_read_product,can_create_product,can_update_product,can_delete_product,can_read_product_pricing,can_manage_stripe,can_sell}', '2026-12-25 02:16:41.794467+00', NULL),
	('a01b0ab6-5791-48da-9316-88b26c30b7a8', 'bb2fb269-7d30-4870-8422-c03b3d15c958', '\x4b70deac150587b4286945bdc8e44e6ff56a7e6840e3b7d29d4bb85f8cbc3772', '0e4e', '{can_read_product,can_create_product,can_update_product,can_delete_product,can_read_product_pricing,can_manage_stripe,can_sell}', '2026-12-25 02:16:41.959193+00', NULL),
	('565c7810-f015-4e49-8431-60bc9748d744', '4eab57a4-2c40-444e-8055-5f4a64dd2512', '\x7e0889d53a9faba28c971da82d27f6d172d3ab17f005e9416bb7b3b5786e8cce', 'bef9', '{can_read_product,can_create_product,can_update_product,can_delete_product,can_read_product_pricing,can_manage_stripe,can_sell}', '2026-12-25 02:16:42.032871+00', NULL),
	('3574872c-9d41-4022-9ded-a71c85c1f6d4', '18ade208-a47f-4056-9072-f8d72b7daef1', '\x3029959e350c9e8e6e248b6e7fa32b0323caa5c7ff2436ff74a53e5c92d3c06a', '05ab', '{can_read_product,can_create_product,can_update_product,can_delete_product,can_read_product_pricing,can_manage_stripe,can_sell}', '2026-12-25 02:16:42.121945+00', NULL),
	('9b5ca930-4f49-4143-b3a7-43e974f2a86e', '25d87980-746e-4deb-a86c-20b3b4cd9131', '\xd7368b6e0262c1f95056f0ba6f437f05a01b5ae14cbb4ee01e2a50ca585ed922', '30fb', '{can_read_product,can_create_product,can_update_product,can_delete_product,can_read_product_pricing,can_manage_stripe,can_sell}', '2026-12-25 02:16:42.202385+00', NULL),
	('8d0570af-9342-4994-bea4-9de8d05ba3e0', 'ba0abb6e-2f02-4108-87b5-66164ad32b1b', '\x28af3363b7efbf58a4386830ec06d9618eaad3b8804865c5136c49dfabb9d1f7', '9952', '{can_read_product,can_create_product,can_update_product,can_delete_product,can_read_product_pricing,can_manage_stripe,can_sell}', '2026-12-25 02:16:42.288988+00', NULL),
	('bdcc7305-7cc6-497a-9c42-35b3f7cdc8d2', '188cec49-ac0c-4776-8a34-4e220f068746', '\x65aed75583e2870ce7d13fce9057d82ce9d0db566c7c04c064a20dcd02d2b1c5', 'decf', '{can_read_product,can_create_product,can_update_product,can_delete_product,can_read_product_pricing,can_manage_stripe,can_sell}', '2026-12-25 02:16:44.011907+00', NULL),
	('040d3713-a09e-475a-9b09-8530affeab0e', '5396c55e-fae8-45d2-8589-4c0de7158cff', '\x26fd9dadd295bd140c946fece2ec5334f03aa1d62154fd26c82fb9dd8b390a54', '8232', '{can_read_product,can_create_product,can_update_product,can_delete_product,can_read_product_pricing,can_manage_stripe,can_sell}', '2026-12-25 02:16:45.379486+00', NULL);

INSERT INTO public.buyers (account_id, reference, stripe_id, call) VALUES
	('acct_4bfcd9aca50aa192c7a3', 'kept', 'cus_3dd69d34cc42ab3b8837', NULL),
	('acct_4bfcd9aca50aa192c7a3', 'member', 'cus_0595f7f0f4d5447a7a02', NULL),
	('acct_4bfcd9aca50aa192c7a3', 'refunded', 'cus_894682fc78ac5de7108b', NULL),
	('acct_4bfcd9aca50aa192c7a3', 'disputed', 'cus_d7da461d9ce13c2965ba', NULL),
	('acct_4bfcd9aca50aa192c7a3', 'returning', 'cus_3db70230692305918ea5', NULL),
	('acct_4bfcd9aca50aa192c7a3', 'delayed', 'cus_75eb6f1768a6cc48100a', NULL),
	('acct_4bfcd9aca50aa192c7a3', 'undecided', 'cus_9f5bbffa8424382a14f1', NULL),
	('acct_4bfcd9aca50aa192c7a3', 'unannounced', 'cus_1e03b613bc0b80c51745', NULL),
	('acct_4bfcd9aca50aa192c7a3', 'unheard', 'cus_c1da2b4f21ab424ffb1e', NULL);

INSERT INTO public.changes ("position", id, creator_id, type, data, created_at, published_at) VALUES
	(1, '22795bb8-cbca-427d-8966-9069e588f066', 'e40b3d6e-657b-4528-97f7-77b3faadcc26', 'connection.updated', '{"state": "connected", "stripe_account_id": "acct_221774a4be0281092d55"}', '2026-12-25 02:16:38.56124+00', '2026-12-25 02:16:44.043405+00'),
	(2, 'f0e77f51-4a5c-4f0c-9d37-a254f2142f37', 'e40b3d6e-657b-4528-97f7-77b3faadcc26', 'product.created', '{"author": "key:47b70e7c-eefd-4057-9053-2138776d252a", "fields": ["category", "custom_attributes", "description", "features", "fee_type_ids", "images", "metadata", "name", "prices", "product_type", "sku", "slug", "statement_descriptor", "status", "subtype", "tags", "tax_category", "unit", "unit_label"], "version": 1, "product_id": "d66a9aa5-c5b9-4e94-a9f2-c641d26eef83"}', '2026-12-25 02:16:38.642784+00', '2026-12-25 02:16:44.04353+00'),
	(3, '1ba7044a-b808-49cb-82e0-1f6ff2736102', 'e40b3d6e-657b-4528-97f7-77b3faadcc26', 'product.synced', '{"version": 1, "product_id": "d66a9aa5-c5b9-4e94-a9f2-c641d26eef83", "stripe_product_id": "prod_d66a9aa5c5b94e94a9f2c641d26eef83"}', '2026-12-25 02:16:38.755425+00', '2026-12-25 02:16:44.04354+00'),
	(4, '8fc2e858-cdc9-4b20-805a-ce10f3df6831', 'e40b3d6e-657b-4528-97f7-77b3faadcc26', 'product.updated', '{"author": "key:47b70e7c-eefd-4057-9053-2138776d252a", "fields": ["prices"], "version": 2, "product_id": "d66a9aa5-c5b9-4e94-a9f2-c641d26eef83"}', '2026-12-25 02:16:38.858639+00', '2026-12-25 02:16:44.043547+00'),
	(5, '9f2544ca-fb65-42f6-9b9d-c2041000c586', 'e40b3d6e-657b-4528-97f7-77b3faadcc26', 'product.created', '{"author": "key:47b70e7c-eefd-4057-9053-2138776d252a", "fields": ["charge_day", "display_on_storefront", "first_payment_type", "name", "prices", "product_type", "status", "subtype"], "version": 1, "product_id": "f92b4a91-ff3b-4b72-887f-312d8370d8ed"}', '2026-12-25 02:16:38.876904+00', '2026-12-25 02:16:44.043554+00'),
	(6, '2d0eea58-20b7-4903-96dc-f7fa5ab461c3', 'e40b3d6e-657b-4528-97f7-77b3faadcc26', 'product.created', '{"author": "key:47b70e7c-eefd-4057-9053-2138776d252a", "fields": ["display_on_storefront", "name", "prices", "product_type", "status", "subtype"], "version": 1, "product_id": "bc26c7e1-07cf-48bf-a729-ee322f7587c9"}', '2026-12-25 02:16:38.884609+00', '2026-12-25 02:16:44.043561+00'),
	(7, 'c29fa8c7-1dc7-48f9-928d-7a2caf1bfa71', 'e40b3d6e-657b-4528-97f7-77b3faadcc26', 'product.created', '{"author": "key:47b70e7c-eefd-4057-9053-2138776d252a", "fields": ["display_on_storefront", "name", "prices", "product_type", "status", "subtype"], "version": 1, "product_id": "35e9aaa5-1a63-4b37-b37d-2f0612ea74b3"}', '2026-12-25 02:16:38.89262+00', '2026-12-25 02:16:44.043567+00'),
	(8, 'c004766c-f554-488b-9061-7eb598f67e53', 'e40b3d6e-657b-4528-97f7-77b3faadcc26', 'product.created', '{"author": "key:47b70e7c-eefd-4057-9053-2138776d252a", "fields": ["display_on_storefront", "name", "prices", "product_type", "status", "subtype"], "version": 1, "product_id": "cc439ffa-1d57-4ddd-889b-2d2a377d5027"}', '2026-12-25 02:16:38.899236+00', '2026-12-25 02:16:44.043573+00'),
	(9, 'bc61766c-0696-456b-b7b9-1a2a80cbdaee', 'e40b3d6e-657b-4528-97f7-77b3faadcc26', 'product.created', '{"author": "key:47b70e7c-eefd-4057-9053-2138776d252a", "fields": ["display_on_storefront", "name", "prices", "product_type", "status", "subtype"], "version": 1, "product_id": "0b6236a5-084e-4ddd-8a68-4aa6052ec8f3"}', '2026-12-25 02:16:38.90527+00', '2026-12-25 02:16:44.043582+00'),
	(10, '1f1d1f5c-b3fa-4e73-9e4c-4d1976dca825', 'e40b3d6e-657b-4528-97f7-77b3faadcc26', 'product.created', '{"author": "key:47b70e7c-eefd-4057-9053-2138776d252a", "fields": ["display_on_storefront", "name", "prices", "product_type", "status", "subtype"], "version": 1, "product_id": "87599b7d-28b3-4054-ac93-192f6c5ac8d4"}', '2026-12-25 02:16:38.910814+00', '2026-12-25 02:16:44.043589+00'),
	(11, 'cca1f6e4-d13a-40d4-a25f-10add38cb27a', 'e40b3d6e-657b-4528-97f7-77b3faadcc26', 'product.created', '{"author": "key:47b70e7c-eefd-4057-9053-2138776d252a", "fields": ["display_on_storefront", "name", "prices", "product_type", "status", "subtype", "usage_unit"], "version": 1, "product_id": "fc7e6155-9c60-49a3-89ea-574803b05ca8"}', '2026-12-25 02:16:38.916918+00', '2026-12-25 02:16:44.043595+00'),
	(12, '72c3f7c6-6fbd-415c-bc73-0b5bc8c87688', 'e40b3d6e-657b-4528-97f7-77b3faadcc26', 'product.created', '{"author": "key:47b70e7c-eefd-4057-9053-2138776d252a", "fields": ["display_on_storefront", "name", "prices", "product_type", "status", "subtype", "usage_unit"], "version": 1, "product_id": "19a19179-0ff1-4c2c-9b33-1a9ff5e9f91d"}', '2026-12-25 02:16:38.922627+00', '2026-12-25 02:16:44.043601+00'),
	(13, '22a844d7-a7c0-428d-9ee6-f71f8489d03f', 'e40b3d6e-657b-4528-97f7-77b3faadcc26', 'product.created', '{"author": "key:47b70e7c-eefd-4057-9053-2138776d252a", "fields": ["display_on_storefront", "name", "prices", "product_type", "status", "subtype"], "version": 1, "product_id": "55203cd9-442b-4689-bda1-f59b586cc560"}', '2026-12-25 02:16:38.927953+00', '2026-12-25 02:16:44.043608+00'),
	(14, 'da0e4a72-2938-4b5b-8251-28a206be5b1e', 'e40b3d6e-657b-4528-97f7-77b3faadcc26', 'product.created', '{"author": "key:47b70e7c-eefd-4057-9053-2138776d252a", "fields": ["display_on_storefront", "name", "prices", "product_type", "status", "subtype"], "version": 1, "product_id": "db70bc1d-de99-4719-9842-56ad0b3b989b"}', '2026-12-25 02:16:38.933746+00', '2026-12-25 02:16:44.043614+00'),
	(15, '54593034-c385-4142-b1a1-9fa7ed5a49d3', 'e40b3d6e-657b-4528-97f7-77b3faadcc26', 'product.synced', '{"version": 2, "product_id": "d66a9aa5-c5b9-4e94-a9f2-c641d26eef83", "stripe_product_id": "prod_d66a9aa5c5b94e94a9f2c641d26eef83"}', '2026-12-25 02:16:39.016013+00', '2026-12-25 02:16:44.043621+00'),
	(16, '32d3b714-251a-4d2b-b593-b31f418ef37e', 'e40b3d6e-657b-4528-97f7-77b3faadcc26', 'product.synced', '{"version": 1, "product_id": "f92b4a91-ff3b-4b72-887f-312d8370d8ed", "stripe_product_id": "prod_f92b4a91ff3b4b72887f312d8370d8ed"}', '2026-12-25 02:16:39.068695+00', '2026-12-25 02:16:44.043627+00'),
	(17, '0af76b4d-3012-4450-ba34-09d9dcafacca', 'e40b3d6e-657b-4528-97f7-77b3faadcc26', 'product.synced', '{"version": 1, "product_id": "bc26c7e1-07cf-48bf-a729-ee322f7587c9", "stripe_product_id": "prod_bc26c7e107cf48bfa729ee322f7587c9"}', '2026-12-25 02:16:39.116623+00', '2026-12-25 02:16:44.043637+00'),
	(18, '3302bc09-cfef-4e3d-8bf2-c9555b26eba7', 'e40b3d6e-657b-4528-97f7-77b3faadcc26', 'product.synced', '{"version": 1, "product_id": "35e9aaa5-1a63-4b37-b37d-2f0612ea74b3", "stripe_product_id": "prod_35e9aaa51a634b37b37d2f0612ea74b3"}', '2026-12-25 02:16:39.159012+00', '2026-12-25 02:16:44.043643+00'),
	(19, '6799e519-4aa5-4527-acbf-0c9e4b0b1b58', 'e40b3d6e-657b-4528-97f7-77b3faadcc26', 'product.synced', '{"version": 1, "product_id": "cc439ffa-1d57-4ddd-889b-2d2a377d5027", "stripe_product_id": "prod_cc439ffa1d574ddd889b2d2a377d5027"}', '2026-12-25 02:16:39.176199+00', '2026-12-25 02:16:44.04365+00'),
	(20, 'd7f26ee2-4906-4e81-b99f-8d74da1a9d57', 'e40b3d6e-657b-4528-97f7-77b3faadcc26', 'product.synced', '{"version": 1, "product_id": "0b6236a5-084e-4ddd-8a68-4aa6052ec8f3", "stripe_product_id": "prod_0b6236a5084e4ddd8a684aa6052ec8f3"}', '2026-12-25 02:16:39.196553+00', '2026-12-25 02:16:44.043657+00'),
	(21, '05d9b51b-517b-4059-88f4-dab3a4c86534', 'e40b3d6e-657b-4528-97f7-77b3faadcc26', 'product.synced', '{"version": 1, "product_id": "87599b7d-28b3-4054-ac93-192f6c5ac8d4", "stripe_product_id": "prod_87599b7d28b34054ac93192f6c5ac8d4"}', '2026-12-25 02:16:39.214829+00', '2026-12-25 02:16:44.043663+00'),
	(22, '14a6945d-17be-4fe5-aa43-edba2817985c', 'e40b3d6e-657b-4528-97f7-77b3faadcc26', 'product.synced', '{"version": 1, "product_id": "fc7e6155-9c60-49a3-89ea-574803b05ca8", "stripe_product_id": "prod_fc7e61559c6049a389ea574803b05ca8"}', '2026-12-25 02:16:39.274093+00', '2026-12-25 02:16:44.043669+00'),
	(23, '266afdf3-72ae-4217-bf67-e7397d56fc06', 'e40b3d6e-657b-4528-97f7-77b3faadcc26', 'product.synced', '{"version": 1, "product_id": "19a19179-0ff1-4c2c-9b33-1a9ff5e9f91d", "stripe_product_id": "prod_19a191790ff14c2c9b331a9ff5e9f91d"}', '2026-12-25 02:16:39.323454+00', '2026-12-25 02:16:44.043676+00'),
	(24, 'a4a06779-aa51-4d1a-b760-47364f73a274', 'e40b3d6e-657b-4528-97f7-77b3faadcc26', 'product.synced', '{"version": 1, "product_id": "55203cd9-442b-4689-bda1-f59b586cc560", "stripe_product_id": "prod_55203cd9442b4689bda1f59b586cc560"}', '2026-12-25 02:16:39.34442+00', '2026-12-25 02:16:44.043682+00'),
	(25, '391e81ea-5d2b-470a-ac98-aa4542393c4f', 'e40b3d6e-657b-4528-97f7-77b3faadcc26', 'product.synced', '{"version": 1, "product_id": "db70bc1d-de99-4719-9842-56ad0b3b989b", "stripe_product_id": "prod_db70bc1dde994719984256ad0b3b989b"}', '2026-12-25 02:16:39.363584+00', '2026-12-25 02:16:44.043689+00'),
	(26, 'aa2c4420-a993-437c-9f06-0ab214e51f0e', 'e40b3d6e-657b-4528-97f7-77b3faadcc26', 'product.archived', '{"author": "key:47b70e7c-eefd-4057-9053-2138776d252a", "fields": ["status"], "version": 2, "product_id": "db70bc1d-de99-4719-9842-56ad0b3b989b"}', '2026-12-25 02:16:39.477416+00', '2026-12-25 02:16:44.043695+00'),
	(27, '34918175-a9af-4298-9ecf-753a6850549a', 'e40b3d6e-657b-4528-97f7-77b3faadcc26', 'product.created', '{"author": "key:47b70e7c-eefd-4057-9053-2138776d252a", "fields": ["display_on_storefront", "name", "prices", "product_type", "status", "subtype"], "version": 1, "product_id": "e06db5af-0751-464e-a1b6-6b4bf2b009c3"}', '2026-12-25 02:16:39.486096+00', '2026-12-25 02:16:44.043704+00'),
	(28, '175d3421-32fd-4a14-bc23-9b78f5f84b81', 'e40b3d6e-657b-4528-97f7-77b3faadcc26', 'product.synced', '{"version": 2, "product_id": "db70bc1d-de99-4719-9842-56ad0b3b989b", "stripe_product_id": "prod_db70bc1dde994719984256ad0b3b989b"}', '2026-12-25 02:16:39.50966+00', '2026-12-25 02:16:44.04371+00'),
	(29, '91effae8-0e0f-4309-9211-e514fdb07df4', 'e40b3d6e-657b-4528-97f7-77b3faadcc26', 'product.synced', '{"version": 1, "product_id": "e06db5af-0751-464e-a1b6-6b4bf2b009c3", "stripe_product_id": "prod_e06db5af0751464ea1b66b4bf2b009c3"}', '2026-12-25 02:16:39.529063+00', '2026-12-25 02:16:44.045613+00'),
	(30, '2e695055-8afb-4cb5-83d2-537e630cc142', 'e40b3d6e-657b-4528-97f7-77b3faadcc26', 'product.deleted', '{"author": "key:47b70e7c-eefd-4057-9053-2138776d252a", "fields": ["status"], "version": 2, "product_id": "e06db5af-0751-464e-a1b6-6b4bf2b009c3"}', '2026-12-25 02:16:39.58366+00', '2026-12-25 02:16:44.045624+00'),
	(31, 'b6dd0800-b92b-4fe1-ac8e-f25c57a01b3f', 'e40b3d6e-657b-4528-97f7-77b3faadcc26', 'product.created', '{"author": "key:47b70e7c-eefd-4057-9053-2138776d252a", "fields": ["display_on_storefront", "name", "prices", "product_type", "status", "subtype"], "version": 1, "product_id": "40354ffe-80ce-47ea-bd7d-400866ab7b28"}', '2026-12-25 02:16:39.595081+00', '2026-12-25 02:16:44.045632+00'),
	(32, '91bb7d8a-44b8-4d5e-9fa6-c83c2e4b6d51', 'e40b3d6e-657b-4528-97f7-77b3faadcc26', 'product.synced', '{"version": 2, "product_id": "e06db5af-0751-464e-a1b6-6b4bf2b009c3", "stripe_product_id": "prod_e06db5af0751464ea1b66b4bf2b009c3"}', '2026-12-25 02:16:39.628395+00', '2026-12-25 02:16:44.045639+00'),
	(33, '390b939f-e7ae-45ea-9954-fd675125e6a0', 'e40b3d6e-657b-4528-97f7-77b3faadcc26', 'product.synced', '{"version": 1, "product_id": "40354ffe-80ce-47ea-bd7d-400866ab7b28", "stripe_product_id": "prod_40354ffe80ce47eabd7d400866ab7b28"}', '2026-12-25 02:16:39.649176+00', '2026-12-25 02:16:44.045645+00'),
	(34, '586df6b4-2f9b-479e-a7d0-8dddf8409151', 'e40b3d6e-657b-4528-97f7-77b3faadcc26', 'product.created', '{"author": "key:47b70e7c-eefd-4057-9053-2138776d252a", "fields": ["display_on_storefront", "name", "product_type", "status", "subtype"], "version": 1, "product_id": "6b1975cf-1a5d-4045-959e-b12e936f76a1"}', '2026-12-25 02:16:39.758709+00', '2026-12-25 02:16:44.045652+00'),
	(35, '0991bbb8-ba9f-4eb2-b6d1-862827e6fc99', 'e40b3d6e-657b-4528-97f7-77b3faadcc26', 'product.synced', '{"version": 1, "product_id": "6b1975cf-1a5d-4045-959e-b12e936f76a1", "stripe_product_id": "prod_6b1975cf1a5d4045959eb12e936f76a1"}', '2026-12-25 02:16:39.779503+00', '2026-12-25 02:16:44.045661+00'),
	(36, 'bcb51fd7-ea9b-4486-bc62-57979bfdd76e', 'e40b3d6e-657b-4528-97f7-77b3faadcc26', 'product.updated', '{"author": "stripe", "fields": ["name"], "version": 2, "product_id": "40354ffe-80ce-47ea-bd7d-400866ab7b28"}', '2026-12-25 02:16:39.8642+00', '2026-12-25 02:16:44.045668+00'),
	(37, 'dd0a4283-10bb-43e0-a91d-ec4e7a0a19c5', 'e40b3d6e-657b-4528-97f7-77b3faadcc26', 'product.synced', '{"version": 2, "product_id": "40354ffe-80ce-47ea-bd7d-400866ab7b28", "stripe_product_id": "prod_40354ffe80ce47eabd7d400866ab7b28"}', '2026-12-25 02:16:39.879474+00', '2026-12-25 02:16:44.045675+00'),
	(38, 'b661615a-63d8-4792-bfb3-b3bd3da591c1', 'e40b3d6e-657b-4528-97f7-77b3faadcc26', 'product.created', '{"author": "key:47b70e7c-eefd-4057-9053-2138776d252a", "fields": ["display_on_storefront", "name", "prices", "product_type", "status", "subtype"], "version": 1, "product_id": "0ff91485-40b5-4ed2-b0be-b8460c150ab5"}', '2026-12-25 02:16:39.910391+00', '2026-12-25 02:16:44.045682+00'),
	(39, 'eb453f21-00b0-4454-a1e6-c98339af90a6', 'e40b3d6e-657b-4528-97f7-77b3faadcc26', 'product.sync_failed', '{"error": "Stripe refused this product: The sandbox was told to reject this request.", "version": 1, "product_id": "0ff91485-40b5-4ed2-b0be-b8460c150ab5"}', '2026-12-25 02:16:39.955253+00', '2026-12-25 02:16:44.045689+00'),
	(40, '51db7a7c-a5c3-4e77-9db4-22cdf78e6e5d', 'e40b3d6e-657b-4528-97f7-77b3faadcc26', 'product.created', '{"author": "key:47b70e7c-eefd-4057-9053-2138776d252a", "fields": ["display_on_storefront", "name", "prices", "product_type", "status", "subtype"], "version": 1, "product_id": "38b1ded9-154e-48aa-b06c-9729cc9bd655"}', '2026-12-25 02:16:39.984171+00', '2026-12-25 02:16:44.045695+00'),
	(41, 'a00e075d-ed0d-4562-839e-a035f4664ae7', 'e40b3d6e-657b-4528-97f7-77b3faadcc26', 'job.done', '{"failed": 0, "job_id": "c2a6b436-61eb-4e83-bcf2-76c8aedd287a", "succeeded": 1}', '2026-12-25 02:16:39.995629+00', '2026-12-25 02:16:44.045703+00'),
	(42, '24941ab8-9558-4673-9184-608e80b6b6c2', 'e40b3d6e-657b-4528-97f7-77b3faadcc26', 'product.created', '{"author": "key:47b70e7c-eefd-4057-9053-2138776d252a", "fields": ["display_on_storefront", "name", "prices", "product_type", "status", "subtype"], "version": 1, "product_id": "36a12f27-2d5b-447e-b181-b06f3204bfca"}', '2026-12-25 02:16:40.004856+00', '2026-12-25 02:16:44.04571+00'),
	(43, '76a9e3de-4687-4cfe-aef0-6af047eb6ed5', 'e40b3d6e-657b-4528-97f7-77b3faadcc26', 'product.synced', '{"version": 1, "product_id": "36a12f27-2d5b-447e-b181-b06f3204bfca", "stripe_product_id": "prod_36a12f272d5b447eb181b06f3204bfca"}', '2026-12-25 02:16:40.881414+00', '2026-12-25 02:16:44.045718+00'),
	(44, 'e5d15144-3b94-47de-9694-8c92d7166543', 'e40b3d6e-657b-4528-97f7-77b3faadcc26', 'product.synced', '{"version": 1, "product_id": "38b1ded9-154e-48aa-b06c-9729cc9bd655", "stripe_product_id": "prod_38b1ded9154e48aab06c9729cc9bd655"}', '2026-12-25 02:16:40.901601+00', '2026-12-25 02:16:44.045727+00'),
	(45, '34355c69-cd0c-42f0-b5e7-f356a92d7c0c', 'e40b3d6e-657b-4528-97f7-77b3faadcc26', 'product.created', '{"author": "dashboard", "fields": ["display_on_storefront", "name", "prices", "product_type", "status", "subtype"], "version": 1, "product_id": "26071a02-1bc9-4abd-bd86-d1de40f634f6"}', '2026-12-25 02:16:40.923019+00', '2026-12-25 02:16:44.045735+00'),
	(46, '0fb4e860-d630-4654-b28d-fa371324e0d8', 'e40b3d6e-657b-4528-97f7-77b3faadcc26', 'job.done', '{"failed": 1, "job_id": "3888e7fd-8779-42d9-8e78-cc7cef1fd990", "succeeded": 1}', '2026-12-25 02:16:40.932221+00', '2026-12-25 02:16:44.045743+00'),
	(47, 'eb32b3ed-1b29-4ed7-8fee-1fe19503ef97', 'e40b3d6e-657b-4528-97f7-77b3faadcc26', 'product.synced', '{"version": 1, "product_id": "26071a02-1bc9-4abd-bd86-d1de40f634f6", "stripe_product_id": "prod_26071a021bc94abdbd86d1de40f634f6"}', '2026-12-25 02:16:40.959602+00', '2026-12-25 02:16:44.04575+00'),
	(48, 'f06faba5-8035-45e0-ad28-c2e36c720691', 'd03a3b89-6e84-467c-b320-b128a4040926', 'connection.updated', '{"state": "connected", "stripe_account_id": "acct_ff22863f0f9cad15bc3c"}', '2026-12-25 02:16:41.021078+00', '2026-12-25 02:16:44.045756+00'),
	(49, '33235cba-812f-42b4-b46c-06f11ce26207', 'd03a3b89-6e84-467c-b320-b128a4040926', 'product.created', '{"author": "key:0c2fa567-ce0b-4b58-8da0-4d8a6b150d46", "fields": ["display_on_storefront", "name", "prices", "product_type", "status", "subtype"], "version": 1, "product_id": "06daa4e1-a5af-44ce-a2db-5dd2041c5c43"}', '2026-12-25 02:16:41.037279+00', '2026-12-25 02:16:44.045763+00'),
	(50, 'cc6408bc-32c7-4f62-9026-8bda840e95f5', 'd03a3b89-6e84-467c-b320-b128a4040926', 'product.synced', '{"version": 1, "product_id": "06daa4e1-a5af-44ce-a2db-5dd2041c5c43", "stripe_product_id": "prod_06daa4e1a5af44cea2db5dd2041c5c43"}', '2026-12-25 02:16:41.069295+00', '2026-12-25 02:16:44.045771+00'),
	(51, '929be190-9252-4d73-a623-771ecd225ddd', '0a6846ce-c780-44a5-aaaa-478f599c9e5c', 'connection.updated', '{"state": "onboarding", "stripe_account_id": null}', '2026-12-25 02:16:41.278823+00', '2026-12-25 02:16:44.045777+00'),
	(52, 'db81bf6c-3c33-4e54-9e4a-1185d4d7e992', '174c70f9-05f0-4ac0-a506-cbf21f86a05f', 'connection.updated', '{"state": "connected", "stripe_account_id": "acct_362c9099167eeec6ad2e"}', '2026-12-25 02:16:41.327247+00', '2026-12-25 02:16:44.045784+00'),
	(53, 'f1f28090-5189-42ed-b87e-0a840f80c17c', '174c70f9-05f0-4ac0-a506-cbf21f86a05f', 'product.created', '{"author": "key:2323cd6b-4ec0-4d53-8df0-002d86f20321", "fields": ["display_on_storefront", "name", "prices", "product_type", "status", "subtype"], "version": 1, "product_id": "633ba2d6-864a-4d03-aa16-2917f2b0f493"}', '2026-12-25 02:16:41.344206+00', '2026-12-25 02:16:44.045791+00'),
	(54, '5441aa17-a0eb-4b48-af42-3ef2e5996000', '174c70f9-05f0-4ac0-a506-cbf21f86a05f', 'product.synced', '{"version": 1, "product_id": "633ba2d6-864a-4d03-aa16-2917f2b0f493", "stripe_product_id": "prod_633ba2d6864a4d03aa162917f2b0f493"}', '2026-12-25 02:16:41.372325+00', '2026-12-25 02:16:44.045801+00'),
	(55, '3bad1491-7f5d-4573-be3e-210bef1e7593', '174c70f9-05f0-4ac0-a506-cbf21f86a05f', 'product.created', '{"author": "key:2323cd6b-4ec0-4d53-8df0-002d86f20321", "fields": ["display_on_storefront", "name", "prices", "product_type", "status", "subtype"], "version": 1, "product_id": "dbc5c35c-61f3-42f3-abfe-e9535685c606"}', '2026-12-25 02:16:41.414176+00', '2026-12-25 02:16:44.045808+00'),
	(56, '3da3afa0-525d-4085-af3d-8d179d2b3249', '174c70f9-05f0-4ac0-a506-cbf21f86a05f', 'product.synced', '{"version": 1, "product_id": "dbc5c35c-61f3-42f3-abfe-e9535685c606", "stripe_product_id": "prod_dbc5c35c61f342f3abfee9535685c606"}', '2026-12-25 02:16:41.435211+00', '2026-12-25 02:16:44.045815+00'),
	(57, 'e47720b6-6345-4f59-b42d-895cc3434d44', '174c70f9-05f0-4ac0-a506-cbf21f86a05f', 'product.created', '{"author": "key:2323cd6b-4ec0-4d53-8df0-002d86f20321", "fields": ["display_on_storefront", "name", "prices", "product_type", "status", "subtype"], "version": 1, "product_id": "a62dc6bd-cef5-463d-a63d-fa4b12caabeb"}', '2026-12-25 02:16:41.483016+00', '2026-12-25 02:16:44.045822+00'),
	(58, 'd28b44ea-44d0-4ab4-98c4-879d61c1cbcd', '174c70f9-05f0-4ac0-a506-cbf21f86a05f', 'product.synced', '{"version": 1, "product_id": "a62dc6bd-cef5-463d-a63d-fa4b12caabeb", "stripe_product_id": "prod_a62dc6bdcef5463da63dfa4b12caabeb"}', '2026-12-25 02:16:41.505565+00', '2026-12-25 02:16:44.045829+00'),
	(59, 'a2d6165e-9c7e-4347-be3b-8b82f975bc6a', '174c70f9-05f0-4ac0-a506-cbf21f86a05f', 'product.created', '{"author": "key:2323cd6b-4ec0-4d53-8df0-002d86f20321", "fields": ["display_on_storefront", "name", "prices", "product_type", "status", "subtype"], "version": 1, "product_id": "f40b4242-f380-4665-bab4-b540ef05c336"}', '2026-12-25 02:16:41.550479+00', '2026-12-25 02:16:44.045858+00'),
	(60, '82b6381c-90bd-4d95-b336-e3314c1be293', '174c70f9-05f0-4ac0-a506-cbf21f86a05f', 'product.synced', '{"version": 1, "product_id": "f40b4242-f380-4665-bab4-b540ef05c336", "stripe_product_id": "prod_f40b4242f3804665bab4b540ef05c336"}', '2026-12-25 02:16:41.573835+00', '2026-12-25 02:16:44.045866+00'),
	(61, '65288458-f339-4daa-a442-170c1438e0a9', '568f65bc-ed14-4bd1-9cc1-c0929a49053a', 'connection.updated', '{"state": "connected", "stripe_account_id": "acct_07374f67eb95d4e64cb2"}', '2026-12-25 02:16:41.637509+00', '2026-12-25 02:16:44.045873+00'),
	(62, 'b7b96233-0729-430f-877c-3ffdb0a56d20', '568f65bc-ed14-4bd1-9cc1-c0929a49053a', 'product.created', '{"author": "key:60698cc8-0457-4a70-a3c9-6f36d7d1d026", "fields": ["display_on_storefront", "name", "prices", "product_type", "status", "subtype"], "version": 1, "product_id": "2a366d77-e711-45be-be70-0638bd829358"}', '2026-12-25 02:16:41.652683+00', '2026-12-25 02:16:44.04588+00'),
	(63, '9caf4b3c-b3a7-41f5-acd6-6348f0a46d02', '568f65bc-ed14-4bd1-9cc1-c0929a49053a', 'product.synced', '{"version": 1, "product_id": "2a366d77-e711-45be-be70-0638bd829358", "stripe_product_id": "prod_2a366d77e71145bebe700638bd829358"}', '2026-12-25 02:16:41.67361+00', '2026-12-25 02:16:44.045889+00'),
	(64, 'bbc06d1e-b52a-4e9c-a40b-f846e0844876', '568f65bc-ed14-4bd1-9cc1-c0929a49053a', 'connection.updated', '{"state": "connected", "stripe_account_id": "acct_f16d5675b356c11b4a19"}', '2026-12-25 02:16:41.730963+00', '2026-12-25 02:16:44.045897+00'),
	(65, '0d874d26-99a2-4a35-9366-16ad06b54594', '568f65bc-ed14-4bd1-9cc1-c0929a49053a', 'product.synced', '{"version": 1, "product_id": "2a366d77-e711-45be-be70-0638bd829358", "stripe_product_id": "prod_2a366d77e71145bebe700638bd829358"}', '2026-12-25 02:16:41.754475+00', '2026-12-25 02:16:44.045904+00'),
	(66, 'f122076a-b2d5-4688-b190-309bcbbeeca9', 'e2a52530-1906-4b71-b406-055879266a70', 'connection.updated', '{"state": "connected", "stripe_account_id": "acct_ad26c5f63d24f6884aa8"}', '2026-12-25 02:16:41.788501+00', '2026-12-25 02:16:44.045912+00'),
	(67, 'ff2fed37-e3b4-4ad4-9387-90b0b4ff3708', 'e2a52530-1906-4b71-b406-055879266a70', 'product.created', '{"author": "key:50389b66-89df-4836-971e-72fd1b114763", "fields": ["display_on_storefront", "name", "prices", "product_type", "status", "subtype"], "version": 1, "product_id": "0672f979-94e2-4c63-8939-be58863d5f8f"}', '2026-12-25 02:16:41.80191+00', '2026-12-25 02:16:44.045919+00'),
	(68, '80ef1d12-1326-46a0-be9e-7fe65b605fe6', 'e2a52530-1906-4b71-b406-055879266a70', 'product.synced', '{"version": 1, "product_id": "0672f979-94e2-4c63-8939-be58863d5f8f", "stripe_product_id": "prod_0672f97994e24c638939be58863d5f8f"}', '2026-12-25 02:16:41.820904+00', '2026-12-25 02:16:44.045926+00'),
	(69, 'c7ca635b-8cef-400f-9299-948ea8a3bb80', 'e2a52530-1906-4b71-b406-055879266a70', 'product.created', '{"author": "key:50389b66-89df-4836-971e-72fd1b114763", "fields": ["display_on_storefront", "name", "prices", "product_type", "status", "subtype"], "version": 1, "product_id": "85c5d961-52b4-489b-8702-2383c40210df"}', '2026-12-25 02:16:41.873513+00', '2026-12-25 02:16:44.045933+00'),
	(70, 'c2a3fe70-382b-4370-8606-1d001252c704', 'e2a52530-1906-4b71-b406-055879266a70', 'product.synced', '{"version": 1, "product_id": "85c5d961-52b4-489b-8702-2383c40210df", "stripe_product_id": "prod_85c5d96152b4489b87022383c40210df"}', '2026-12-25 02:16:41.897994+00', '2026-12-25 02:16:44.04594+00'),
	(71, '65eeab3d-8351-4e90-b063-e98a83294f56', 'bb2fb269-7d30-4870-8422-c03b3d15c958', 'connection.updated', '{"state": "connected", "stripe_account_id": "acct_fed5ee6d4c1b22e3f7aa"}', '2026-12-25 02:16:41.952093+00', '2026-12-25 02:16:44.045947+00'),
	(72, 'bc1dd133-df4d-4bda-b374-e699f17a6ad8', '4eab57a4-2c40-444e-8055-5f4a64dd2512', 'connection.updated', '{"state": "connected", "stripe_account_id": "acct_1b48734c853c31087bc0"}', '2026-12-25 02:16:42.027209+00', '2026-12-25 02:16:44.045955+00'),
	(73, '9386bb1f-dd2c-4a57-8e58-d89e2837dfc4', '4eab57a4-2c40-444e-8055-5f4a64dd2512', 'product.created', '{"author": "key:565c7810-f015-4e49-8431-60bc9748d744", "fields": ["display_on_storefront", "name", "prices", "product_type", "status", "subtype"], "version": 1, "product_id": "902d6c45-1105-4e41-ae44-77d9889f888e"}', '2026-12-25 02:16:42.040807+00', '2026-12-25 02:16:44.045964+00'),
	(74, 'feb3deec-3adc-454a-910a-1a8d818fb8a7', '4eab57a4-2c40-444e-8055-5f4a64dd2512', 'product.synced', '{"version": 1, "product_id": "902d6c45-1105-4e41-ae44-77d9889f888e", "stripe_product_id": "prod_902d6c4511054e41ae4477d9889f888e"}', '2026-12-25 02:16:42.058635+00', '2026-12-25 02:16:44.045971+00'),
	(75, '3984904d-e0c9-4b89-b2c9-20940b7fb05c', '18ade208-a47f-4056-9072-f8d72b7daef1', 'connection.updated', '{"state": "connected", "stripe_account_id": "acct_afc74e9d16d71440a1fc"}', '2026-12-25 02:16:42.116166+00', '2026-12-25 02:16:44.045978+00'),
	(76, 'b26b49fd-debd-4e4d-93ca-8652dc659114', '18ade208-a47f-4056-9072-f8d72b7daef1', 'product.created', '{"author": "key:3574872c-9d41-4022-9ded-a71c85c1f6d4", "fields": ["display_on_storefront", "name", "prices", "product_type", "status", "subtype"], "version": 1, "product_id": "df59f0d1-a6b4-4fed-af6c-97caa7219ee6"}', '2026-12-25 02:16:42.1296+00', '2026-12-25 02:16:44.045985+00'),
	(77, '1e1ba6a4-4634-4c4f-991e-8dacf68b5c6b', '18ade208-a47f-4056-9072-f8d72b7daef1', 'product.synced', '{"version": 1, "product_id": "df59f0d1-a6b4-4fed-af6c-97caa7219ee6", "stripe_product_id": "prod_df59f0d1a6b44fedaf6c97caa7219ee6"}', '2026-12-25 02:16:42.14657+00', '2026-12-25 02:16:44.045992+00'),
	(78, '293057a7-c375-455e-9eb0-8e638878bcfc', '25d87980-746e-4deb-a86c-20b3b4cd9131', 'connection.updated', '{"state": "connected", "stripe_account_id": "acct_fbe8d83b3dcaaf2e0a71"}', '2026-12-25 02:16:42.197168+00', '2026-12-25 02:16:44.045999+00'),
	(79, '01ea9518-b973-42bc-a3e6-62d0eb0f4a14', '25d87980-746e-4deb-a86c-20b3b4cd9131', 'product.created', '{"author": "key:9b5ca930-4f49-4143-b3a7-43e974f2a86e", "fields": ["display_on_storefront", "name", "prices", "product_type", "status", "subtype"], "version": 1, "product_id": "28fe918d-9c7f-4e6f-8892-00ce5c2fb439"}', '2026-12-25 02:16:42.211297+00', '2026-12-25 02:16:44.046007+00'),
	(80, '7b7e4697-1c12-4777-ad7d-b1d759e97b9b', '25d87980-746e-4deb-a86c-20b3b4cd9131', 'product.synced', '{"version": 1, "product_id": "28fe918d-9c7f-4e6f-8892-00ce5c2fb439", "stripe_product_id": "prod_28fe918d9c7f4e6f889200ce5c2fb439"}', '2026-12-25 02:16:42.230174+00', '2026-12-25 02:16:44.046013+00'),
	(81, 'ee322514-c9b2-481c-9fcc-249af0fe7a4d', 'ba0abb6e-2f02-4108-87b5-66164ad32b1b', 'connection.updated', '{"state": "connected", "stripe_account_id": "acct_2ba1efd581c0e03c3b59"}', '2026-12-25 02:16:42.282895+00', '2026-12-25 02:16:44.046021+00'),
	(82, 'bbe7e33a-8622-4f0d-b75f-959c8a15ed5c', 'ba0abb6e-2f02-4108-87b5-66164ad32b1b', 'product.created', '{"author": "key:8d0570af-9342-4994-bea4-9de8d05ba3e0", "fields": ["display_on_storefront", "name", "prices", "product_type", "status", "subtype"], "version": 1, "product_id": "2d2ba520-5c2a-4f23-89a1-6cb3a58988ad"}', '2026-12-25 02:16:42.296424+00', '2026-12-25 02:16:44.046028+00'),
	(83, 'bf7c902d-02cd-4f1e-af10-083e8d8824b8', 'ba0abb6e-2f02-4108-87b5-66164ad32b1b', 'product.synced', '{"version": 1, "product_id": "2d2ba520-5c2a-4f23-89a1-6cb3a58988ad", "stripe_product_id": "prod_2d2ba5205c2a4f2389a16cb3a58988ad"}', '2026-12-25 02:16:42.318694+00', '2026-12-25 02:16:44.046037+00'),
	(84, '0f391d8f-af9c-41e1-bf46-3ac7d995da99', 'ba0abb6e-2f02-4108-87b5-66164ad32b1b', 'product.created', '{"author": "key:8d0570af-9342-4994-bea4-9de8d05ba3e0", "fields": ["display_on_storefront", "failed_payment_action", "name", "prices", "product_type", "status", "subtype"], "version": 1, "product_id": "3a0d5460-a4d4-4f77-aae1-66c4ca95a0c0"}', '2026-12-25 02:16:42.356163+00', '2026-12-25 02:16:44.046044+00'),
	(85, '72231aa2-4d59-43b9-af02-aed588bdfca7', 'ba0abb6e-2f02-4108-87b5-66164ad32b1b', 'product.synced', '{"version": 1, "product_id": "3a0d5460-a4d4-4f77-aae1-66c4ca95a0c0", "stripe_product_id": "prod_3a0d5460a4d44f77aae166c4ca95a0c0"}', '2026-12-25 02:16:42.374196+00', '2026-12-25 02:16:44.046052+00'),
	(86, 'fc46a355-a615-466e-a2f9-04cee026f8dc', 'ba0abb6e-2f02-4108-87b5-66164ad32b1b', 'product.created', '{"author": "key:8d0570af-9342-4994-bea4-9de8d05ba3e0", "fields": ["display_on_storefront", "name", "prices", "product_type", "status", "subtype"], "version": 1, "product_id": "8eda2100-6834-4f9e-94a9-08b753aba085"}', '2026-12-25 02:16:42.433494+00', '2026-12-25 02:16:44.046059+00'),
	(87, '2e5fc5b7-09e8-4801-b63d-e2c31b8ef542', 'ba0abb6e-2f02-4108-87b5-66164ad32b1b', 'product.synced', '{"version": 1, "product_id": "8eda2100-6834-4f9e-94a9-08b753aba085", "stripe_product_id": "prod_8eda210068344f9e94a908b753aba085"}', '2026-12-25 02:16:42.497739+00', '2026-12-25 02:16:44.046067+00'),
	(88, 'b03a76d8-d023-46bb-b94e-f0917ad7bf10', 'ba0abb6e-2f02-4108-87b5-66164ad32b1b', 'product.created', '{"author": "key:8d0570af-9342-4994-bea4-9de8d05ba3e0", "fields": ["display_on_storefront", "name", "prices", "product_type", "status", "subtype"], "version": 1, "product_id": "30cb0598-3661-4bbf-adbf-3fd0a058a71d"}', '2026-12-25 02:16:42.536179+00', '2026-12-25 02:16:44.046073+00'),
	(89, '84315d48-2256-474e-b32d-d2467b79abc3', 'ba0abb6e-2f02-4108-87b5-66164ad32b1b', 'product.synced', '{"version": 1, "product_id": "30cb0598-3661-4bbf-adbf-3fd0a058a71d", "stripe_product_id": "prod_30cb059836614bbfadbf3fd0a058a71d"}', '2026-12-25 02:16:42.579799+00', '2026-12-25 02:16:44.046099+00'),
	(90, '02433f7f-ce21-4666-939e-e085f9db98cd', 'ba0abb6e-2f02-4108-87b5-66164ad32b1b', 'product.created', '{"author": "key:8d0570af-9342-4994-bea4-9de8d05ba3e0", "fields": ["display_on_storefront", "name", "prices", "product_type", "status", "subtype"], "version": 1, "product_id": "8bddd1ff-7502-4b78-9b4f-5c655378b9e0"}', '2026-12-25 02:16:42.620777+00', '2026-12-25 02:16:44.046106+00'),
	(91, 'f6c5e68f-a41e-4141-b0da-71f7dfbd659e', 'ba0abb6e-2f02-4108-87b5-66164ad32b1b', 'product.synced', '{"version": 1, "product_id": "8bddd1ff-7502-4b78-9b4f-5c655378b9e0", "stripe_product_id": "prod_8bddd1ff75024b789b4f5c655378b9e0"}', '2026-12-25 02:16:42.670255+00', '2026-12-25 02:16:44.046115+00'),
	(92, 'cbf74fd4-ca7b-4b68-addc-a945dcc61c06', 'ba0abb6e-2f02-4108-87b5-66164ad32b1b', 'product.updated', '{"author": "key:8d0570af-9342-4994-bea4-9de8d05ba3e0", "fields": ["prices"], "version": 2, "product_id": "2d2ba520-5c2a-4f23-89a1-6cb3a58988ad"}', '2026-12-25 02:16:43.228513+00', '2026-12-25 02:16:44.046122+00'),
	(93, '63f8b388-496f-4bf8-8321-efee29baee10', 'ba0abb6e-2f02-4108-87b5-66164ad32b1b', 'product.updated', '{"author": "key:8d0570af-9342-4994-bea4-9de8d05ba3e0", "fields": ["prices"], "version": 2, "product_id": "8bddd1ff-7502-4b78-9b4f-5c655378b9e0"}', '2026-12-25 02:16:43.265631+00', '2026-12-25 02:16:44.046129+00'),
	(94, '8080d139-5392-4208-8aa0-23a704ad8a0b', 'ba0abb6e-2f02-4108-87b5-66164ad32b1b', 'product.synced', '{"version": 2, "product_id": "2d2ba520-5c2a-4f23-89a1-6cb3a58988ad", "stripe_product_id": "prod_2d2ba5205c2a4f2389a16cb3a58988ad"}', '2026-12-25 02:16:43.316789+00', '2026-12-25 02:16:44.046135+00'),
	(95, '3b5a8356-7852-48c4-a531-83f77e77b320', 'ba0abb6e-2f02-4108-87b5-66164ad32b1b', 'product.synced', '{"version": 2, "product_id": "8bddd1ff-7502-4b78-9b4f-5c655378b9e0", "stripe_product_id": "prod_8bddd1ff75024b789b4f5c655378b9e0"}', '2026-12-25 02:16:43.361366+00', '2026-12-25 02:16:44.046142+00'),
	(96, '97e38516-1461-49e0-a69d-97a5a3ef6485', '188cec49-ac0c-4776-8a34-4e220f068746', 'connection.updated', '{"state": "connected", "stripe_account_id": "acct_4bfcd9aca50aa192c7a3"}', '2026-12-25 02:16:44.005856+00', '2026-12-25 02:16:44.04615+00'),
	(97, 'cbb0403e-8855-46a8-b625-5b609f300ac8', '188cec49-ac0c-4776-8a34-4e220f068746', 'product.created', '{"author": "key:bdcc7305-7cc6-497a-9c42-35b3f7cdc8d2", "fields": ["display_on_storefront", "name", "prices", "product_type", "status", "subtype"], "version": 1, "product_id": "c5872c2d-e5d1-44f7-ad24-6d194670a8d9"}', '2026-12-25 02:16:44.066496+00', '2026-12-25 02:16:45.186569+00'),
	(98, 'fd45d5b9-ab50-4acc-bff4-ac9c29eac6c7', '188cec49-ac0c-4776-8a34-4e220f068746', 'product.synced', '{"version": 1, "product_id": "c5872c2d-e5d1-44f7-ad24-6d194670a8d9", "stripe_product_id": "prod_c5872c2de5d144f7ad246d194670a8d9"}', '2026-12-25 02:16:44.092594+00', '2026-12-25 02:16:45.186592+00'),
	(99, '22a285ec-0b6c-4c65-978d-7a5dd9cd8cf0', '188cec49-ac0c-4776-8a34-4e220f068746', 'product.created', '{"author": "key:bdcc7305-7cc6-497a-9c42-35b3f7cdc8d2", "fields": ["display_on_storefront", "name", "prices", "product_type", "status", "subtype"], "version": 1, "product_id": "6ba4c916-b981-42ff-8ec7-345153fdaf74"}', '2026-12-25 02:16:44.128163+00', '2026-12-25 02:16:45.1866+00'),
	(100, '1bbbe727-ba73-4176-9140-b40e0f92e1f0', '188cec49-ac0c-4776-8a34-4e220f068746', 'product.synced', '{"version": 1, "product_id": "6ba4c916-b981-42ff-8ec7-345153fdaf74", "stripe_product_id": "prod_6ba4c916b98142ff8ec7345153fdaf74"}', '2026-12-25 02:16:44.144657+00', '2026-12-25 02:16:45.186607+00'),
	(101, '90447e9e-1b0d-4d7e-b475-d5315fd91452', '188cec49-ac0c-4776-8a34-4e220f068746', 'order.paid', '{"id": "b585cf70-704f-4c13-9d4e-c7f764df60ff", "kind": "purchase", "status": "paid", "dispute": null, "paid_at": "2026-12-25T02:16:44Z", "currency": "usd", "metadata": {"campaign": "spring"}, "price_id": "e2ab5018-d625-4842-b137-d1412437a277", "created_at": "2026-12-25T02:16:44Z", "product_id": "c5872c2d-e5d1-44f7-ad24-6d194670a8d9", "checkout_id": "cs_test_713d332bd26c6b1315b1", "amount_minor": 1500, "customer_email": "buyer@example.com", "refunded_minor": 0, "subscription_id": null, "customer_reference": "kept", "application_fee_minor": 0}', '2026-12-25 02:16:44.292023+00', '2026-12-25 02:16:45.186614+00'),
	(102, 'e131dcdf-77d8-49da-baa6-59b302690e48', '188cec49-ac0c-4776-8a34-4e220f068746', 'access.granted', '{"product_id": "c5872c2d-e5d1-44f7-ad24-6d194670a8d9", "customer_reference": "kept"}', '2026-12-25 02:16:44.306679+00', '2026-12-25 02:16:45.186622+00'),
	(103, 'a35b147d-16df-4a89-9017-543c579515c4', '188cec49-ac0c-4776-8a34-4e220f068746', 'order.paid', '{"id": "fec4b9e6-62c6-4b25-9e70-3d536dbb6504", "kind": "purchase", "status": "paid", "dispute": null, "paid_at": "2026-12-25T02:16:44Z", "currency": "usd", "metadata": {}, "price_id": "8f0718a4-2425-471d-a32b-876c9f09ae21", "created_at": "2026-12-25T02:16:44Z", "product_id": "6ba4c916-b981-42ff-8ec7-345153fdaf74", "checkout_id": "cs_test_ef2bf4089f1c5d01ab8f", "amount_minor": 1500, "customer_email": "buyer@example.com", "refunded_minor": 0, "subscription_id": "sub_d4e39d9ae1b332d791d8", "customer_reference": "member", "application_fee_minor": 0}', '2026-12-25 02:16:44.512763+00', '2026-12-25 02:16:45.186629+00'),
	(104, '3efd9440-5687-40a9-8018-0b4d2731f9b7', '188cec49-ac0c-4776-8a34-4e220f068746', 'access.granted', '{"product_id": "6ba4c916-b981-42ff-8ec7-345153fdaf74", "customer_reference": "member"}', '2026-12-25 02:16:44.519144+00', '2026-12-25 02:16:45.186637+00'),
	(105, '0f6ff36c-92e2-471b-b314-2af20a571da6', '188cec49-ac0c-4776-8a34-4e220f068746', 'order.paid', '{"id": "7224ec51-3287-44e7-81c5-cf98125fb85f", "kind": "renewal", "status": "paid", "dispute": null, "paid_at": "2026-12-25T02:16:44Z", "currency": "usd", "metadata": {}, "price_id": "8f0718a4-2425-471d-a32b-876c9f09ae21", "created_at": "2026-12-25T02:16:44Z", "product_id": "6ba4c916-b981-42ff-8ec7-345153fdaf74", "checkout_id": null, "amount_minor": 1500, "customer_email": "buyer@example.com", "refunded_minor": 0, "subscription_id": "sub_d4e39d9ae1b332d791d8", "customer_reference": "member", "application_fee_minor": 0}', '2026-12-25 02:16:44.6694+00', '2026-12-25 02:16:45.186644+00'),
	(106, '7c365d62-493f-4fef-815d-d87052fabb2a', '188cec49-ac0c-4776-8a34-4e220f068746', 'order.paid', '{"id": "00247761-0735-4234-9b7d-ffcd39da8c5a", "kind": "purchase", "status": "paid", "dispute": null, "paid_at": "2026-12-25T02:16:44Z", "currency": "usd", "metadata": {}, "price_id": "e2ab5018-d625-4842-b137-d1412437a277", "created_at": "2026-12-25T02:16:44Z", "product_id": "c5872c2d-e5d1-44f7-ad24-6d194670a8d9", "checkout_id": "cs_test_7489c58a734708624fc3", "amount_minor": 1500, "customer_email": "buyer@example.com", "refunded_minor": 0, "subscription_id": null, "customer_reference": "refunded", "application_fee_minor": 0}', '2026-12-25 02:16:44.759042+00', '2026-12-25 02:16:45.186651+00'),
	(107, '71d2f3fb-db70-4626-baa2-a4e3cc36d0cc', '188cec49-ac0c-4776-8a34-4e220f068746', 'access.granted', '{"product_id": "c5872c2d-e5d1-44f7-ad24-6d194670a8d9", "customer_reference": "refunded"}', '2026-12-25 02:16:44.7655+00', '2026-12-25 02:16:45.186658+00'),
	(108, '8c6152ca-6cd1-41fa-9ec5-c56bbcdc610d', '188cec49-ac0c-4776-8a34-4e220f068746', 'order.paid', '{"id": "d04a8858-d0ea-42f5-b672-ceca61f2d77b", "kind": "purchase", "status": "paid", "dispute": null, "paid_at": "2026-12-25T02:16:44Z", "currency": "usd", "metadata": {}, "price_id": "e2ab5018-d625-4842-b137-d1412437a277", "created_at": "2026-12-25T02:16:44Z", "product_id": "c5872c2d-e5d1-44f7-ad24-6d194670a8d9", "checkout_id": "cs_test_6681099b36a8d6703647", "amount_minor": 1500, "customer_email": "buyer@example.com", "refunded_minor": 0, "subscription_id": null, "customer_reference": "disputed", "application_fee_minor": 0}', '2026-12-25 02:16:44.843164+00', '2026-12-25 02:16:45.186665+00'),
	(109, '4bb65c26-2ac0-435f-b2a5-feb8bf3bb849', '188cec49-ac0c-4776-8a34-4e220f068746', 'access.granted', '{"product_id": "c5872c2d-e5d1-44f7-ad24-6d194670a8d9", "customer_reference": "disputed"}', '2026-12-25 02:16:44.847283+00', '2026-12-25 02:16:45.186672+00'),
	(110, 'd4137dd4-507a-4c34-968d-1cc83f4daa0b', '188cec49-ac0c-4776-8a34-4e220f068746', 'order.refunded', '{"id": "00247761-0735-4234-9b7d-ffcd39da8c5a", "kind": "purchase", "status": "refunded", "dispute": null, "paid_at": "2026-12-25T02:16:44Z", "currency": "usd", "metadata": {}, "price_id": "e2ab5018-d625-4842-b137-d1412437a277", "created_at": "2026-12-25T02:16:44Z", "product_id": "c5872c2d-e5d1-44f7-ad24-6d194670a8d9", "checkout_id": "cs_test_7489c58a734708624fc3", "amount_minor": 1500, "customer_email": "buyer@example.com", "refunded_minor": 1500, "subscription_id": null, "customer_reference": "refunded", "application_fee_minor": 0}', '2026-12-25 02:16:44.880143+00', '2026-12-25 02:16:45.186679+00'),
	(111, 'e26d61f9-07e2-4cda-9e45-effc76f4c504', '188cec49-ac0c-4776-8a34-4e220f068746', 'access.revoked', '{"product_id": "c5872c2d-e5d1-44f7-ad24-6d194670a8d9", "customer_reference": "refunded"}', '2026-12-25 02:16:44.884174+00', '2026-12-25 02:16:45.186719+00'),
	(112, '3679f638-33cc-41b9-b80f-19a3ce54bd37', '188cec49-ac0c-4776-8a34-4e220f068746', 'order.paid', '{"id": "aed70e89-9b6e-486b-99d0-fab6f6b5e3ea", "kind": "purchase", "status": "paid", "dispute": null, "paid_at": "2026-12-25T02:16:44Z", "currency": "usd", "metadata": {}, "price_id": "e2ab5018-d625-4842-b137-d1412437a277", "created_at": "2026-12-25T02:16:44Z", "product_id": "c5872c2d-e5d1-44f7-ad24-6d194670a8d9", "checkout_id": "cs_test_bd8068cefc229ce8f2cb", "amount_minor": 1500, "customer_email": "buyer@example.com", "refunded_minor": 0, "subscription_id": null, "customer_reference": "returning", "application_fee_minor": 0}', '2026-12-25 02:16:44.967064+00', '2026-12-25 02:16:45.186727+00'),
	(113, '16127bc7-c4a2-4c50-b8c8-5f533f9b1a5b', '188cec49-ac0c-4776-8a34-4e220f068746', 'access.granted', '{"product_id": "c5872c2d-e5d1-44f7-ad24-6d194670a8d9", "customer_reference": "returning"}', '2026-12-25 02:16:44.972008+00', '2026-12-25 02:16:45.186734+00'),
	(114, 'd82369fd-8d9a-485e-82b0-cd9fc259be80', '188cec49-ac0c-4776-8a34-4e220f068746', 'order.disputed', '{"id": "d04a8858-d0ea-42f5-b672-ceca61f2d77b", "kind": "purchase", "status": "disputed", "dispute": "open", "paid_at": "2026-12-25T02:16:44Z", "currency": "usd", "metadata": {}, "price_id": "e2ab5018-d625-4842-b137-d1412437a277", "created_at": "2026-12-25T02:16:44Z", "product_id": "c5872c2d-e5d1-44f7-ad24-6d194670a8d9", "checkout_id": "cs_test_6681099b36a8d6703647", "amount_minor": 1500, "customer_email": "buyer@example.com", "refunded_minor": 0, "subscription_id": null, "customer_reference": "disputed", "application_fee_minor": 0}', '2026-12-25 02:16:45.01818+00', '2026-12-25 02:16:45.18674+00'),
	(115, '064e37ea-d32c-4e7f-babf-c6378f9814c6', '188cec49-ac0c-4776-8a34-4e220f068746', 'order.paid', '{"id": "c0e50b3f-db02-4dbb-a329-efeea6b4cfec", "kind": "purchase", "status": "paid", "dispute": null, "paid_at": "2026-12-25T02:16:47Z", "currency": "usd", "metadata": {}, "price_id": "e2ab5018-d625-4842-b137-d1412437a277", "created_at": "2026-12-25T02:16:47Z", "product_id": "c5872c2d-e5d1-44f7-ad24-6d194670a8d9", "checkout_id": "cs_test_365a319f33e7f4e20638", "amount_minor": 1500, "customer_email": "buyer@example.com", "refunded_minor": 0, "subscription_id": null, "customer_reference": "unannounced", "application_fee_minor": 0}', '2026-12-25 02:16:47.517205+00', '2026-12-25 02:16:47.556638+00'),
	(116, '0ea902ab-119a-46c5-8597-65e5a9e4846b', '188cec49-ac0c-4776-8a34-4e220f068746', 'access.granted', '{"product_id": "c5872c2d-e5d1-44f7-ad24-6d194670a8d9", "customer_reference": "unannounced"}', '2026-12-25 02:16:47.523667+00', '2026-12-25 02:16:47.556663+00');

INSERT INTO public.checkouts (account_id, id, seq, product_id, price_id, customer_reference, metadata, is_recurring, application_fee_minor, state, subscription_id, look_at, created_at) OVERRIDING SYSTEM VALUE VALUES
	('acct_4bfcd9aca50aa192c7a3', 'cs_test_713d332bd26c6b1315b1', 1, 'c5872c2d-e5d1-44f7-ad24-6d194670a8d9', 'e2ab5018-d625-4842-b137-d1412437a277', 'kept', '{"campaign": "spring"}', false, 0, 'complete', NULL, NULL, '2026-12-25 02:16:44.230708+00'),
	('acct_4bfcd9aca50aa192c7a3', 'cs_test_ef2bf4089f1c5d01ab8f', 2, '6ba4c916-b981-42ff-8ec7-345153fdaf74', '8f0718a4-2425-471d-a32b-876c9f09ae21', 'member', '{}', true, 0, 'complete', 'sub_d4e39d9ae1b332d791d8', NULL, '2026-12-25 02:16:44.358179+00'),
	('acct_4bfcd9aca50aa192c7a3', 'cs_test_7489c58a734708624fc3', 3, 'c5872c2d-e5d1-44f7-ad24-6d194670a8d9', 'e2ab5018-d625-4842-b137-d1412437a277', 'refunded', '{}', false, 0, 'complete', NULL, NULL, '2026-12-25 02:16:44.722439+00'),
	('acct_4bfcd9aca50aa192c7a3', 'cs_test_bd8068cefc229ce8f2cb', 5, 'c5872c2d-e5d1-44f7-ad24-6d194670a8d9', 'e2ab5018-d625-4842-b137-d1412437a277', 'returning', '{}', false, 0, 'complete', NULL, NULL, '2026-12-25 02:16:44.926394+00'),
	('acct_4bfcd9aca50aa192c7a3', 'cs_test_6681099b36a8d6703647', 4, 'c5872c2d-e5d1-44f7-ad24-6d194670a8d9', 'e2ab5018-d625-4842-b137-d1412437a277', 'disputed', '{}', false, 0, 'complete', NULL, NULL, '2026-12-25 02:16:44.806437+00'),
	('acct_4bfcd9aca50aa192c7a3', 'cs_test_f6f0c4f684a453fac25a', 6, 'c5872c2d-e5d1-44f7-ad24-6d194670a8d9', 'e2ab5018-d625-4842-b137-d1412437a277', 'delayed', '{}', false, 0, 'complete', NULL, '2026-12-26 02:21:45+00', '2026-12-25 02:16:45.080482+00'),
	('acct_4bfcd9aca50aa192c7a3', 'cs_test_4c52e09723de3763d7bb', 7, 'c5872c2d-e5d1-44f7-ad24-6d194670a8d9', 'e2ab5018-d625-4842-b137-d1412437a277', 'undecided', '{}', false, 0, 'open', NULL, '2026-12-26 02:21:45+00', '2026-12-25 02:16:45.325992+00'),
	('acct_4bfcd9aca50aa192c7a3', 'cs_test_365a319f33e7f4e20638', 8, 'c5872c2d-e5d1-44f7-ad24-6d194670a8d9', 'e2ab5018-d625-4842-b137-d1412437a277', 'unannounced', '{}', false, 0, 'complete', NULL, NULL, '2026-12-25 02:16:47.461416+00'),
	('acct_4bfcd9aca50aa192c7a3', 'cs_test_93379111ecf860b513b5', 9, 'c5872c2d-e5d1-44f7-ad24-6d194670a8d9', 'e2ab5018-d625-4842-b137-d1412437a277', 'unheard', '{}', false, 0, 'open', NULL, '2026-12-26 02:21:47+00', '2026-12-25 02:16:47.617441+00');

INSERT INTO public.creators (id, name, email, application_fee_percent, stripe_account_id, onboarding_account_id, onboarding_key, created_at) VALUES
	('e40b3d6e-657b-4528-97f7-77b3faadcc26', 'Settled catalog', 'studio@example.com', 12.50, 'acct_221774a4be0281092d55', NULL, NULL, '2026-12-25 02:16:38.538616+00'),
	('d03a3b89-6e84-467c-b320-b128a4040926', 'Unheld prices', NULL, 0.00, 'acct_ff22863f0f9cad15bc3c', NULL, NULL, '2026-12-25 02:16:41.010191+00'),
	('0a6846ce-c780-44a5-aaaa-478f599c9e5c', 'Onboarding', NULL, 0.00, NULL, 'acct_ece05269be3f3535c1f4', NULL, '2026-12-25 02:16:41.250319+00'),
	('174c70f9-05f0-4ac0-a506-cbf21f86a05f', 'Lost replies', NULL, 0.00, 'acct_362c9099167eeec6ad2e', NULL, NULL, '2026-12-25 02:16:41.313219+00'),
	('568f65bc-ed14-4bd1-9cc1-c0929a49053a', 'Revoked', NULL, 0.00, 'acct_f16d5675b356c11b4a19', NULL, NULL, '2026-12-25 02:16:41.626975+00'),
	('e2a52530-1906-4b71-b406-055879266a70', 'Bulk jobs', NULL, 0.00, 'acct_ad26c5f63d24f6884aa8', NULL, NULL, '2026-12-25 02:16:41.781197+00'),
	('bb2fb269-7d30-4870-8422-c03b3d15c958', 'Stripe import', NULL, 0.00, 'acct_fed5ee6d4c1b22e3f7aa', NULL, NULL, '2026-12-25 02:16:41.94195+00'),
	('4eab57a4-2c40-444e-8055-5f4a64dd2512', 'Reconcile', NULL, 0.00, 'acct_1b48734c853c31087bc0', NULL, NULL, '2026-12-25 02:16:42.01788+00'),
	('25d87980-746e-4deb-a86c-20b3b4cd9131', 'Missed events', NULL, 0.00, 'acct_fbe8d83b3dcaaf2e0a71', NULL, NULL, '2026-12-25 02:16:42.187677+00'),
	('ba0abb6e-2f02-4108-87b5-66164ad32b1b', 'Sales', NULL, 0.00, 'acct_2ba1efd581c0e03c3b59', NULL, NULL, '2026-12-25 02:16:42.274572+00'),
	('188cec49-ac0c-4776-8a34-4e220f068746', 'Orders', NULL, 0.00, 'acct_4bfcd9aca50aa192c7a3', NULL, NULL, '2026-12-25 02:16:43.996948+00'),
	('5396c55e-fae8-45d2-8589-4c0de7158cff', 'Scheduled sales', NULL, 0.00, 'acct_ec2edfa8afeb041f7dd3', NULL, NULL, '2026-12-25 02:16:45.359488+00'),
	('18ade208-a47f-4056-9072-f8d72b7daef1', 'Sweep', NULL, 0.00, 'acct_afc74e9d16d71440a1fc', NULL, NULL, '2026-12-25 02:16:42.106793+00');

INSERT INTO public.due (kind, key, creator_id, priority, ready_at, token, again_at, attempts, last_error, request_id, owed_since, deferred) VALUES
	('account', 'acct_ece05269be3f3535c1f4', '0a6846ce-c780-44a5-aaaa-478f599c9e5c', 0, '2026-12-25 08:16:41.272662+00', NULL, NULL, 0, NULL, '74a0ba4b347f3b33c184e69df6781cd4', '2026-12-25 08:16:41.272662+00', true),
	('usage', '4689510e-ee5e-4b34-a6ae-cd23bcf80b05', 'ba0abb6e-2f02-4108-87b5-66164ad32b1b', 1, '2027-01-25 02:16:42.656333+00', NULL, NULL, 0, NULL, '532bbaee983d24ed9109e3eaee29eda0', '2027-01-25 02:16:42.656336+00', true),
	('move_subscribers', 'cec1bde6-8f7f-4ab6-b545-c04dc1a8c128', 'ba0abb6e-2f02-4108-87b5-66164ad32b1b', 1, '2027-01-25 02:16:42.855399+00', NULL, NULL, 0, NULL, 'a76c6910cdb448f9ed373a6ff0831a78', '2027-01-25 02:16:42.855402+00', true),
	('bulk_action', '1e44fcf4-dfba-4c38-be35-85f94163a4f7', '5396c55e-fae8-45d2-8589-4c0de7158cff', 1, '2026-12-28 02:16:45.619236+00', NULL, NULL, 0, NULL, '5059e0b9a017978d9b9d9b13dd8a2c12', '2026-12-28 02:16:45.619236+00', true),
	('bulk_action', 'aa653000-d4e3-4306-bc86-e6b40631c952', '5396c55e-fae8-45d2-8589-4c0de7158cff', 1, '2026-12-29 02:16:45.63083+00', NULL, NULL, 0, NULL, '21e50a4b0f539f487b9c97e3fa8453d7', '2026-12-29 02:16:45.63083+00', true),
	('bulk_action', '4b75b71b-a5a3-4967-a07b-ad585f5f7ada', '5396c55e-fae8-45d2-8589-4c0de7158cff', 1, '2026-12-31 02:16:45.630854+00', NULL, NULL, 0, NULL, '21e50a4b0f539f487b9c97e3fa8453d7', '2026-12-31 02:16:45.630854+00', true),
	('account', 'acct_f16d5675b356c11b4a19', '568f65bc-ed14-4bd1-9cc1-c0929a49053a', 0, '2026-12-25 02:17:46.183985+00', NULL, NULL, 0, NULL, '357faae353eb8d842a39e4563d37e42c', '2026-12-25 02:17:46.183985+00', true),
	('product', '0672f979-94e2-4c63-8939-be58863d5f8f', 'e2a52530-1906-4b71-b406-055879266a70', 2, '2026-12-25 02:16:46.399587+00', NULL, NULL, 0, NULL, '102e92668bab389d5f7432a5aa1781ae', '2026-12-25 02:16:46.399587+00', false),
	('bulk_action', '1dc4932f-9eed-48d1-8327-0ba649398f01', 'e2a52530-1906-4b71-b406-055879266a70', 1, '2026-12-25 02:16:46.417748+00', NULL, NULL, 0, NULL, '102e92668bab389d5f7432a5aa1781ae', '2026-12-25 02:16:46.417749+00', false),
	('product', 'efefad98-ec94-4d6e-bb80-9992f7577711', 'e2a52530-1906-4b71-b406-055879266a70', 2, '2026-12-25 02:16:46.430885+00', NULL, NULL, 0, NULL, '08aaacf07a448ff6e3a54f175ad776ed', '2026-12-25 02:16:46.430885+00', false),
	('file_import', 'c4d7d601-548b-4300-8933-4b5c6e7a100e', 'e2a52530-1906-4b71-b406-055879266a70', 1, '2026-12-25 02:16:46.445526+00', NULL, NULL, 0, NULL, '08aaacf07a448ff6e3a54f175ad776ed', '2026-12-25 02:16:46.445526+00', false),
	('stripe_import', 'ef24a019-508c-4d66-b478-7da6dd97d3e2', 'bb2fb269-7d30-4870-8422-c03b3d15c958', 1, '2026-12-25 02:16:46.531947+00', NULL, NULL, 0, NULL, 'ff78e90dfbe89ccf37f8ca035b24df42', '2026-12-25 02:16:46.531948+00', false),
	('reconcile', '4c755552-75cc-42b2-bd1b-1914f5149284', '4eab57a4-2c40-444e-8055-5f4a64dd2512', 1, '2026-12-25 02:16:46.589703+00', NULL, NULL, 0, NULL, '8f11edd6d7f21a450bf46691f530b1ca', '2026-12-25 02:16:46.589705+00', false),
	('account', 'acct_afc74e9d16d71440a1fc', '18ade208-a47f-4056-9072-f8d72b7daef1', 0, '2026-12-25 02:17:46.650136+00', NULL, NULL, 0, NULL, '2b923ab0079fd276f38c61ba8c20423f', '2026-12-25 02:17:46.650136+00', true),
	('pull', 'acct_afc74e9d16d71440a1fc', '18ade208-a47f-4056-9072-f8d72b7daef1', 1, '2026-12-25 02:16:47.668694+00', NULL, NULL, 0, NULL, '515f9eaf35caeaa3f2ab043a9a07aeb9', '2026-12-25 02:16:47.668694+00', true),
	('product', 'df59f0d1-a6b4-4fed-af6c-97caa7219ee6', '18ade208-a47f-4056-9072-f8d72b7daef1', 1, '2026-12-25 02:16:46.668694+00', NULL, NULL, 0, NULL, '2b923ab0079fd276f38c61ba8c20423f', '2026-12-25 02:16:46.668694+00', false),
	('sweep', 'acct_afc74e9d16d71440a1fc', '18ade208-a47f-4056-9072-f8d72b7daef1', 3, '2026-12-25 02:17:46.719576+00', NULL, NULL, 1, 'Unknown: No usable reply from Stripe (500)', '515f9eaf35caeaa3f2ab043a9a07aeb9', '2026-12-25 02:17:46.719578+00', true),
	('missed_events', 'acct_fbe8d83b3dcaaf2e0a71', '25d87980-746e-4deb-a86c-20b3b4cd9131', 2, '2026-12-25 02:16:46.887349+00', NULL, NULL, 0, NULL, 'cc14686eecbfbfa089902b0833c5f01c', '2026-12-25 02:16:46.887349+00', false),
	('usage', '2633b117-1827-40fb-91fd-bf5ce914eefa', 'ba0abb6e-2f02-4108-87b5-66164ad32b1b', 1, '2026-12-25 02:16:47.752451+00', NULL, NULL, 1, 'Unknown: No usable reply from Stripe (network)', '770c8fd2cefeb69811f57c3201f32731', '2026-12-25 02:16:46.902707+00', true),
	('repriced', 'acct_2ba1efd581c0e03c3b59/sub_9cf70a80e24a5361103f', 'ba0abb6e-2f02-4108-87b5-66164ad32b1b', 1, '2026-12-25 02:16:47.102527+00', NULL, NULL, 0, NULL, '732576977545d8eb9a06af0ce9c6c242', '2026-12-25 02:16:47.102527+00', false),
	('period_over', 'acct_2ba1efd581c0e03c3b59/sub_9cf70a80e24a5361103f', 'ba0abb6e-2f02-4108-87b5-66164ad32b1b', 1, '2026-12-25 02:16:47.102527+00', NULL, NULL, 0, NULL, '732576977545d8eb9a06af0ce9c6c242', '2026-12-25 02:16:47.102527+00', false),
	('move_subscribers', '168103b4-d3b8-4ddc-8a81-40a4963c11c3', 'ba0abb6e-2f02-4108-87b5-66164ad32b1b', 1, '2026-12-25 02:16:48.03001+00', NULL, NULL, 1, 'Unknown: No usable reply from Stripe (network)', '732576977545d8eb9a06af0ce9c6c242', '2026-12-25 02:16:47.019549+00', true),
	('subscription', 'acct_2ba1efd581c0e03c3b59/sub_9683681c6875e12c2570', 'ba0abb6e-2f02-4108-87b5-66164ad32b1b', 0, '2026-12-25 02:16:47.283399+00', NULL, NULL, 0, NULL, '82de5657063be252005423b56d4f85a2', '2026-12-25 02:16:47.283399+00', false),
	('repriced', 'acct_2ba1efd581c0e03c3b59/sub_b82dadc6541f78e22db3', 'ba0abb6e-2f02-4108-87b5-66164ad32b1b', 1, '2026-12-25 02:16:47.325404+00', NULL, NULL, 0, NULL, '7c988c112bf2f7694c6fb90c27fd11ee', '2026-12-25 02:16:47.325404+00', false),
	('period_over', 'acct_2ba1efd581c0e03c3b59/sub_b82dadc6541f78e22db3', 'ba0abb6e-2f02-4108-87b5-66164ad32b1b', 1, '2026-12-25 02:16:47.325404+00', NULL, NULL, 0, NULL, '7c988c112bf2f7694c6fb90c27fd11ee', '2026-12-25 02:16:47.325404+00', false),
	('failed_payment', 'acct_2ba1efd581c0e03c3b59/sub_6d396a99e6bb3f15f029', 'ba0abb6e-2f02-4108-87b5-66164ad32b1b', 0, '2026-12-25 02:16:47.36269+00', NULL, NULL, 0, NULL, '2f135a1099b185d159540e2cbdb53fca', '2026-12-25 02:16:47.36269+00', false),
	('order', 'acct_2ba1efd581c0e03c3b59/in_ab938dafa69dd19ab05a', 'ba0abb6e-2f02-4108-87b5-66164ad32b1b', 0, '2026-12-25 02:16:47.36269+00', NULL, NULL, 0, NULL, '2f135a1099b185d159540e2cbdb53fca', '2026-12-25 02:16:47.36269+00', false),
	('period_over', 'acct_2ba1efd581c0e03c3b59/sub_6d396a99e6bb3f15f029', 'ba0abb6e-2f02-4108-87b5-66164ad32b1b', 1, '2026-12-25 02:16:47.376706+00', NULL, NULL, 0, NULL, 'bf77cc3f036ba138dd218ce13ddee1c2', '2026-12-25 02:16:47.376706+00', false),
	('order', 'acct_4bfcd9aca50aa192c7a3/cs_test_bd8068cefc229ce8f2cb', '188cec49-ac0c-4776-8a34-4e220f068746', 0, '2026-12-25 02:16:47.525778+00', NULL, NULL, 0, NULL, 'c219621fafe02e507ec066cdc31d5659', '2026-12-25 02:16:47.525778+00', false),
	('webhook', '34b63a33-dab4-4eb9-9663-e2297967dc73', '34b63a33-dab4-4eb9-9663-e2297967dc73', 1, '2026-12-25 02:16:47.541177+00', NULL, NULL, 0, NULL, '5f988809c93f46d13599fe6cef001577', '2026-12-25 02:16:47.541177+00', false),
	('product', 'dfea9dad-2411-4c21-8312-04ef13c11e79', '174c70f9-05f0-4ac0-a506-cbf21f86a05f', 1, '2026-12-25 02:17:46.131137+00', '658f545f-410c-4b40-963f-bb2cd9f53490', NULL, 1, NULL, '0818052039966f00ae5dc80052d1d6f6', '2026-12-25 02:16:46.11964+00', false),
	('product', '2a366d77-e711-45be-be70-0638bd829358', '568f65bc-ed14-4bd1-9cc1-c0929a49053a', 1, NULL, NULL, NULL, 0, NULL, '357faae353eb8d842a39e4563d37e42c', '2026-12-25 02:16:46.137014+00', false),
	('product', '5af0c351-2b93-4f89-8239-f1ace975ce9a', '568f65bc-ed14-4bd1-9cc1-c0929a49053a', 1, NULL, NULL, NULL, 0, NULL, '7571021f5e45a926c3647d489c9555c6', '2026-12-25 02:16:46.150822+00', false),
	('pull', 'acct_362c9099167eeec6ad2e', '174c70f9-05f0-4ac0-a506-cbf21f86a05f', 1, '2026-12-25 02:16:46.852815+00', NULL, NULL, 0, NULL, '24c0105908cddd6da1f81b1f637096ae', '2026-12-25 02:16:46.852815+00', false),
	('event', 'evt_15114fb0e6bb5320b7eb', '174c70f9-05f0-4ac0-a506-cbf21f86a05f', 0, '2026-12-25 02:16:45.875293+00', NULL, NULL, 0, NULL, '331ffd5c7bf387147f330ef2edb6a469', '2026-12-25 02:16:45.875293+00', false),
	('product', '4ff9ca6a-36ae-44f0-976c-6af09166ebfc', '174c70f9-05f0-4ac0-a506-cbf21f86a05f', 1, '2026-12-25 02:16:46.780897+00', NULL, NULL, 1, 'Unknown: No usable reply from Stripe (network)', '2ece64a96f1803e1e524f90c47c90acb', '2026-12-25 02:16:45.881504+00', false),
	('product', '633ba2d6-864a-4d03-aa16-2917f2b0f493', '174c70f9-05f0-4ac0-a506-cbf21f86a05f', 1, '2026-12-25 02:16:46.598846+00', NULL, NULL, 1, 'Unknown: No usable reply from Stripe (network)', 'f0cb534c21e88e1fbc8219f236736124', '2026-12-25 02:16:45.88813+00', false),
	('product', '1bad7254-cec3-4148-9a91-f26a784126c9', '174c70f9-05f0-4ac0-a506-cbf21f86a05f', 1, '2026-12-25 02:16:46.741571+00', NULL, NULL, 1, 'Unknown: No usable reply from Stripe (network)', '8d9caf057682952f203bcdc6f028c7ab', '2026-12-25 02:16:45.901929+00', false),
	('product', 'dbc5c35c-61f3-42f3-abfe-e9535685c606', '174c70f9-05f0-4ac0-a506-cbf21f86a05f', 1, '2026-12-25 02:16:47.905699+00', NULL, NULL, 2, 'Unknown: No usable reply from Stripe (500)', '26e4716691ab00f50ac5875690757803', '2026-12-25 02:16:46.020115+00', true);

INSERT INTO public.events (id, account_id, type, payload, received_at, handled_at, parked_at, error) VALUES
	('evt_cdb8ea7f9923c1cbee3a', 'acct_221774a4be0281092d55', 'product.created', '{"id": "evt_cdb8ea7f9923c1cbee3a", "object": "event", "created": 1798164998, "livemode": false, "api_version": "2026-12-16.endive", "data": {"object": {"id": "prod_d66a9aa5c5b94e94a9f2c641d26eef83", "object": "product", "created": 1798164998, "livemode": false, "description": "100% \"field\" notes;\nC:\\notes \ud83c\udf3f", "package_dimensions": null, "shippable": null, "statement_descriptor": "FIELD GUIDE", "tax_code": "txcd_10000000", "unit_label": "printed copy", "url": null, "active": true, "default_price": "price_9289d6b3169c028da8ca", "images": ["https://shop.example/a.png"], "marketing_features": [{"name": "Maps"}, {"name": "Two, or more"}], "metadata": {"creator_id": "e40b3d6e-657b-4528-97f7-77b3faadcc26", "shelfsync_product_id": "d66a9aa5-c5b9-4e94-a9f2-c641d26eef83", "category": "Books", "cohort": "spring", "features": "Maps,Two, or more", "tags": "print,new"}, "type": "service", "updated": 1798164998, "name": "Guide \u00e0 l''\u00e9t\u00e9"}}, "pending_webhooks": 1, "request": {"id": "req_782a97f800d3f3f1f583", "idempotency_key": "shelfsync:acct_221774a4be0281092d55:d29483de700245b6901fc8850492df90"}, "type": "product.created", "account": "acct_221774a4be0281092d55"}', '2026-12-25 02:16:38.77605+00', '2026-12-25 02:16:38.788473+00', NULL, NULL),
	('evt_703c53f126e461cad33c', 'acct_221774a4be0281092d55', 'price.created', '{"id": "evt_703c53f126e461cad33c", "object": "event", "created": 1798164998, "livemode": false, "api_version": "2026-12-16.endive", "data": {"object": {"id": "price_9289d6b3169c028da8ca", "object": "price", "created": 1798164998, "livemode": false, "unit_amount": 1500, "unit_amount_decimal": "1500", "custom_unit_amount": null, "tax_behavior": "unspecified", "billing_scheme": "per_unit", "currency": "usd", "recurring": null, "tiers_mode": null, "transform_quantity": null, "type": "one_time", "active": true, "lookup_key": null, "metadata": {"shelfsync_price_id": "112cb576-2aa7-481b-bdc2-2fb91b0eedd2"}, "nickname": null, "product": "prod_d66a9aa5c5b94e94a9f2c641d26eef83"}}, "pending_webhooks": 1, "request": {"id": "req_782a97f800d3f3f1f583", "idempotency_key": "shelfsync:acct_221774a4be0281092d55:d29483de700245b6901fc8850492df90"}, "type": "price.created", "account": "acct_221774a4be0281092d55"}', '2026-12-25 02:16:38.779584+00', '2026-12-25 02:16:38.788473+00', NULL, NULL),
	('evt_605e63209b81d6b17b90', 'acct_221774a4be0281092d55', 'price.created', '{"id": "evt_605e63209b81d6b17b90", "object": "event", "created": 1798164998, "livemode": false, "api_version": "2026-12-16.endive", "data": {"object": {"id": "price_b7a3c67705ffc0ccb5dc", "object": "price", "created": 1798164998, "livemode": false, "unit_amount": 1750, "unit_amount_decimal": "1750", "custom_unit_amount": null, "tax_behavior": "unspecified", "billing_scheme": "per_unit", "currency": "usd", "recurring": null, "tiers_mode": null, "transform_quantity": null, "type": "one_time", "active": true, "lookup_key": "shelfsync_e4a79eec428b42528e38cef0bf56478a", "metadata": {"shelfsync_price_id": "e4a79eec-428b-4252-8e38-cef0bf56478a"}, "nickname": null, "product": "prod_d66a9aa5c5b94e94a9f2c641d26eef83"}}, "pending_webhooks": 1, "request": {"id": "req_975d06c3add631ac5996", "idempotency_key": "shelfsync:acct_221774a4be0281092d55:dcc69993245741a2aba987c75fb157d3"}, "type": "price.created", "account": "acct_221774a4be0281092d55"}', '2026-12-25 02:16:39.377618+00', '2026-12-25 02:16:39.453259+00', NULL, NULL),
	('evt_3d13f07bf9d7a30ff524', 'acct_2ba1efd581c0e03c3b59', 'customer.subscription.created', '{"id": "evt_3d13f07bf9d7a30ff524", "object": "event", "created": 1798165003, "livemode": false, "api_version": "2026-12-16.endive", "data": {"object": {"id": "sub_87cd504912029c50a71e", "object": "subscription", "created": 1798165003, "livemode": false, "application_fee_percent": null, "automatic_tax": {"enabled": false, "liability": null}, "billing_cycle_anchor": 1799374603, "billing_cycle_anchor_config": null, "billing_mode": {"type": "flexible"}, "cancel_at": null, "cancel_at_period_end": false, "canceled_at": null, "cancellation_details": {"comment": null, "feedback": null, "reason": null}, "collection_method": "charge_automatically", "currency": "usd", "customer": "cus_a8505936eb7f9611e111", "description": null, "discounts": [], "ended_at": null, "latest_invoice": null, "metadata": {}, "pause_collection": null, "schedule": null, "start_date": 1798165003, "status": "trialing", "trial_end": 1799374603, "trial_start": 1798165003, "items": {"object": "list", "data": [{"id": "si_2f961aa6103f64a51e90", "object": "subscription_item", "created": 1798165003, "discounts": [], "metadata": {}, "subscription": "sub_87cd504912029c50a71e", "tax_rates": [], "price": {"id": "price_09e78ecf78c84fd0fe22", "object": "price", "created": 1798165002, "livemode": false, "unit_amount": 1500, "unit_amount_decimal": "1500", "custom_unit_amount": null, "tax_behavior": "unspecified", "billing_scheme": "per_unit", "currency": "usd", "recurring": {"interval_count": 1, "meter": null, "trial_period_days": null, "usage_type": "licensed", "interval": "month"}, "tiers_mode": null, "transform_quantity": null, "type": "recurring", "active": true, "lookup_key": null, "metadata": {"shelfsync_price_id": "d1de3dba-e900-4466-af8f-140428bfb91b"}, "nickname": null, "product": "prod_3a0d5460a4d44f77aae166c4ca95a0c0"}, "quantity": 1, "current_period_start": 1798165003, "current_period_end": 1799374603, "plan": {"id": "price_09e78ecf78c84fd0fe22", "active": true, "billing_scheme": "per_unit", "created": 1798165002, "currency": "usd", "livemode": false, "metadata": {"shelfsync_price_id": "d1de3dba-e900-4466-af8f-140428bfb91b"}, "nickname": null, "tiers_mode": null, "interval_count": 1, "meter": null, "trial_period_days": null, "usage_type": "licensed", "interval": "month", "object": "plan", "product": "prod_3a0d5460a4d44f77aae166c4ca95a0c0", "amount": 1500, "amount_decimal": "1500", "transform_usage": null}}], "has_more": false, "url": "/v1/subscription_items?subscription=sub_87cd504912029c50a71e"}}}, "pending_webhooks": 1, "request": {"id": null, "idempotency_key": null}, "type": "customer.subscription.created", "account": "acct_2ba1efd581c0e03c3b59"}', '2026-12-25 02:16:43.862106+00', NULL, '2026-12-25 02:16:43.976611+00', 'IntegrityError: (psycopg.errors.CheckViolation) new row for relation "subscriptions" violates check constraint "fault"
DETAIL:  Failing row contains (acct_2ba1efd581c0e03c3b59, sub_87cd504912029c50a71e, trialing, t, cus_a8505936eb7f9611e111, 1798165003, null, 2026-12-25 02:16:43.973742+00, usd, null, null).
[SQL: INSERT INTO subscriptions (account_id, id, event_created, read_at, status, customer_id, currency, paused_by, cancel_at) VALUES (%(account_id)s::VARCHAR, %(id)s::VARCHAR, %(event_created)s::BIGINT, %(read_at)s::TIMESTAMP WITH TIME ZONE, %(status)s::VARCHAR, %(customer_id)s::VARCHAR, %(currency)s::VARCHAR, %(paused_by)s::VARCHAR, %(cancel_at)s::BIGINT) ON CONFLICT (account_id, id) DO UPDATE SET event_created = greatest(subscriptions.event_created, %(greatest_1)s::INTEGER), read_at = subscriptions.read_at, changed_at = clock_timestamp(), status = %(param_1)s::VARCHAR, customer_id = %(param_2)s::VARCHAR, currency = %(param_3)s::VARCHAR, paused_by = %(param_4)s::VARCHAR, cancel_at '),
	('evt_15114fb0e6bb5320b7eb', 'acct_362c9099167eeec6ad2e', 'product.updated', '{"id": "evt_15114fb0e6bb5320b7eb", "object": "event", "created": 1798165005, "livemode": false, "api_version": "2026-12-16.endive", "data": {"object": {"id": "prod_f40b4242f3804665bab4b540ef05c336", "object": "product", "created": 1798165001, "livemode": false, "description": null, "package_dimensions": null, "shippable": null, "statement_descriptor": null, "tax_code": null, "unit_label": null, "url": null, "active": true, "default_price": "price_70f6884a19d49220ab26", "images": [], "marketing_features": [], "metadata": {"creator_id": "174c70f9-05f0-4ac0-a506-cbf21f86a05f", "shelfsync_product_id": "f40b4242-f380-4665-bab4-b540ef05c336"}, "type": "service", "updated": 1798165005, "name": "Unheard, renamed"}, "previous_attributes": {"updated": 1798165001, "name": "Unheard"}}, "pending_webhooks": 1, "request": {"id": "req_913e31028608c68d0b01", "idempotency_key": "e5daf97b-28be-d08c-2a3c-e11c7d18a97d"}, "type": "product.updated", "account": "acct_362c9099167eeec6ad2e"}', '2026-12-25 02:16:45.875293+00', NULL, NULL, NULL);

INSERT INTO public.failed_invoices (account_id, id, subscription_id, state, changed_at) VALUES
	('acct_2ba1efd581c0e03c3b59', 'in_ab938dafa69dd19ab05a', 'sub_6d396a99e6bb3f15f029', 'heard', '2026-12-25 02:16:47.36269+00');

INSERT INTO public.fee_types (id, creator_id, name, percentage, fixed_amount_minor, currency, is_enabled, created_at) VALUES
	('d22927c7-b353-45b1-afc9-8455957e39d4', 'e40b3d6e-657b-4528-97f7-77b3faadcc26', 'Service', 2.5, 30, 'usd', true, '2026-12-25 02:16:38.59982+00'),
	('287b3138-7a7e-4b63-97df-9a2412bcc77a', 'e40b3d6e-657b-4528-97f7-77b3faadcc26', 'Off', 1, NULL, NULL, false, '2026-12-25 02:16:38.61077+00');

INSERT INTO public.feed (id, head, expired) VALUES
	(true, 116, 0);

INSERT INTO public.history (product_id, seq, version, author, action, changes, reason, request_id, created_at) OVERRIDING SYSTEM VALUE VALUES
	('d66a9aa5-c5b9-4e94-a9f2-c641d26eef83', 1, 1, 'key:47b70e7c-eefd-4057-9053-2138776d252a', 'created', '{"sku": {"new": "00417", "old": null}, "name": {"new": "Guide à l''été", "old": null}, "slug": {"new": "guide", "old": null}, "tags": {"new": ["print", "new"], "old": null}, "unit": {"new": {"plural": "copies", "singular": "copy"}, "old": null}, "images": {"new": ["https://shop.example/a.png", "cover.jpg"], "old": null}, "prices": {"new": [{"id": "112cb576-2aa7-481b-bdc2-2fb91b0eedd2", "currency": "usd", "is_default": true, "amount_minor": 1500}], "old": null}, "status": {"new": "active", "old": null}, "subtype": {"new": "credits", "old": null}, "category": {"new": "Books", "old": null}, "features": {"new": ["Maps", "Two, or more"], "old": null}, "metadata": {"new": {"cohort": "spring"}, "old": null}, "unit_label": {"new": "per printed copy", "old": null}, "description": {"new": "100% \"field\" notes;\nC:\\notes 🌿", "old": null}, "fee_type_ids": {"new": ["d22927c7-b353-45b1-afc9-8455957e39d4"], "old": null}, "product_type": {"new": "one_time", "old": null}, "tax_category": {"new": "txcd_10000000", "old": null}, "custom_attributes": {"new": {"pages": 120, "weight": 0.25}, "old": null}, "statement_descriptor": {"new": "FIELD GUIDE", "old": null}}', NULL, 'bd2c900301ac5bdb172d8e5ba1c94d54', '2026-12-25 02:16:38.642674+00'),
	('d66a9aa5-c5b9-4e94-a9f2-c641d26eef83', 2, 2, 'key:47b70e7c-eefd-4057-9053-2138776d252a', 'updated', '{"prices": {"new": [{"id": "e4a79eec-428b-4252-8e38-cef0bf56478a", "currency": "usd", "is_default": true, "amount_minor": 1750}], "old": [{"id": "112cb576-2aa7-481b-bdc2-2fb91b0eedd2", "currency": "usd", "is_default": true, "amount_minor": 1500}]}}', NULL, '9182c40b61173c048ef84a667ed46153', '2026-12-25 02:16:38.858609+00'),
	('f92b4a91-ff3b-4b72-887f-312d8370d8ed', 3, 1, 'key:47b70e7c-eefd-4057-9053-2138776d252a', 'created', '{"name": {"new": "Club", "old": null}, "prices": {"new": [{"id": "d706c7e0-769b-4f12-ac00-19aca740ee5b", "currency": "usd", "is_default": true, "usage_type": "licensed", "amount_minor": 1500, "billing_interval": "month", "trial_period_days": 14, "billing_interval_count": 1}, {"id": "a9a430f8-d023-4ae5-b276-83152826e6e1", "currency": "usd", "is_default": false, "usage_type": "licensed", "amount_minor": 15000, "billing_interval": "year", "trial_period_days": 14, "billing_interval_count": 1}, {"id": "e3791db8-95e7-4186-850e-92d49d0d9364", "currency": "jpy", "is_default": false, "usage_type": "licensed", "amount_minor": 1500, "billing_interval": "month", "trial_period_days": 14, "billing_interval_count": 1}], "old": null}, "status": {"new": "active", "old": null}, "subtype": {"new": "quantity", "old": null}, "charge_day": {"new": 15, "old": null}, "product_type": {"new": "subscription", "old": null}, "first_payment_type": {"new": "non_initial", "old": null}, "display_on_storefront": {"new": true, "old": null}}', NULL, 'a5420897a568cca8a49f41119817b9fd', '2026-12-25 02:16:38.876874+00'),
	('bc26c7e1-07cf-48bf-a729-ee322f7587c9', 4, 1, 'key:47b70e7c-eefd-4057-9053-2138776d252a', 'created', '{"name": {"new": "Seats, graduated", "old": null}, "prices": {"new": [{"id": "430024b1-772b-49a0-a163-3304d2e22838", "tiers": [{"up_to": 10, "flat_minor": 500, "unit_minor": 200}, {"up_to": null, "unit_minor": 1.5}], "currency": "usd", "is_default": true, "tiers_mode": "graduated", "usage_type": "licensed", "pricing_model": "tiered", "billing_interval": "month", "billing_interval_count": 1}], "old": null}, "status": {"new": "active", "old": null}, "subtype": {"new": "quantity", "old": null}, "product_type": {"new": "subscription", "old": null}, "display_on_storefront": {"new": true, "old": null}}', NULL, '103d599df8a0fea4859bd84b78e57bf8', '2026-12-25 02:16:38.884567+00'),
	('35e9aaa5-1a63-4b37-b37d-2f0612ea74b3', 5, 1, 'key:47b70e7c-eefd-4057-9053-2138776d252a', 'created', '{"name": {"new": "Seats, volume", "old": null}, "prices": {"new": [{"id": "a3627517-f010-4a5e-aad5-23eb9e381b9d", "tiers": [{"up_to": 10, "flat_minor": 500, "unit_minor": 200}, {"up_to": null, "unit_minor": 1.5}], "currency": "usd", "is_default": true, "tiers_mode": "volume", "usage_type": "licensed", "pricing_model": "tiered", "billing_interval": "month", "billing_interval_count": 1}], "old": null}, "status": {"new": "active", "old": null}, "subtype": {"new": "quantity", "old": null}, "product_type": {"new": "subscription", "old": null}, "display_on_storefront": {"new": true, "old": null}}', NULL, '5f276453ef5c054904174e8b6f9d3ccc', '2026-12-25 02:16:38.892593+00'),
	('cc439ffa-1d57-4ddd-889b-2d2a377d5027', 6, 1, 'key:47b70e7c-eefd-4057-9053-2138776d252a', 'created', '{"name": {"new": "Tip", "old": null}, "prices": {"new": [{"id": "5e3640e8-d4d0-43dc-aad2-a787fd22d0b3", "currency": "usd", "is_default": true, "amount_minor": 1500, "maximum_minor": 5000, "minimum_minor": 500, "pricing_model": "pay_what_you_want"}], "old": null}, "status": {"new": "active", "old": null}, "subtype": {"new": "quantity", "old": null}, "product_type": {"new": "one_time", "old": null}, "display_on_storefront": {"new": true, "old": null}}', NULL, 'f60a46468c3e40d575caf2590728f379', '2026-12-25 02:16:38.899212+00'),
	('0b6236a5-084e-4ddd-8a68-4aa6052ec8f3', 7, 1, 'key:47b70e7c-eefd-4057-9053-2138776d252a', 'created', '{"name": {"new": "Patron", "old": null}, "prices": {"new": [{"id": "2c17bb49-496a-4fb7-9c5b-937d3c67c219", "currency": "usd", "is_default": true, "usage_type": "licensed", "amount_minor": 1500, "minimum_minor": 500, "pricing_model": "pay_what_you_want", "billing_interval": "month", "billing_interval_count": 3}], "old": null}, "status": {"new": "active", "old": null}, "subtype": {"new": "quantity", "old": null}, "product_type": {"new": "subscription", "old": null}, "display_on_storefront": {"new": true, "old": null}}', NULL, '58d457be6790e9c9868d28f04e93290d', '2026-12-25 02:16:38.905248+00'),
	('87599b7d-28b3-4054-ac93-192f6c5ac8d4', 8, 1, 'key:47b70e7c-eefd-4057-9053-2138776d252a', 'created', '{"name": {"new": "Licences", "old": null}, "prices": {"new": [{"id": "f8984b1e-7816-43df-8054-9c3e0aec1f65", "currency": "usd", "is_default": true, "usage_type": "licensed", "amount_minor": 10, "licensed_usage": true, "billing_interval": "month", "billing_interval_count": 1}], "old": null}, "status": {"new": "active", "old": null}, "subtype": {"new": "quantity", "old": null}, "product_type": {"new": "usage_based", "old": null}, "display_on_storefront": {"new": true, "old": null}}', NULL, '12fa7a80952e564d168cd2b9b8fe42ba', '2026-12-25 02:16:38.910789+00'),
	('fc7e6155-9c60-49a3-89ea-574803b05ca8', 9, 1, 'key:47b70e7c-eefd-4057-9053-2138776d252a', 'created', '{"name": {"new": "Requests, max", "old": null}, "prices": {"new": [{"id": "ee993f52-e334-491f-a286-c26141e98192", "currency": "usd", "is_default": true, "usage_type": "metered", "amount_minor": 0.04, "aggregate_usage": "max", "billing_interval": "month", "billing_interval_count": 1}], "old": null}, "status": {"new": "active", "old": null}, "subtype": {"new": "quantity", "old": null}, "usage_unit": {"new": "requests", "old": null}, "product_type": {"new": "usage_based", "old": null}, "display_on_storefront": {"new": true, "old": null}}', NULL, 'acbbaaa77ecd53344102e5e18093886d', '2026-12-25 02:16:38.916893+00'),
	('19a19179-0ff1-4c2c-9b33-1a9ff5e9f91d', 10, 1, 'key:47b70e7c-eefd-4057-9053-2138776d252a', 'created', '{"name": {"new": "Requests, last_during_period", "old": null}, "prices": {"new": [{"id": "e06a90ac-2812-4a18-913b-307ab6f88087", "currency": "usd", "is_default": true, "usage_type": "metered", "amount_minor": 0.04, "aggregate_usage": "last_during_period", "billing_interval": "month", "billing_interval_count": 1}], "old": null}, "status": {"new": "active", "old": null}, "subtype": {"new": "quantity", "old": null}, "usage_unit": {"new": "requests", "old": null}, "product_type": {"new": "usage_based", "old": null}, "display_on_storefront": {"new": true, "old": null}}', NULL, '4c6c650228469244290fc616cc536d10', '2026-12-25 02:16:38.922336+00'),
	('55203cd9-442b-4689-bda1-f59b586cc560', 11, 1, 'key:47b70e7c-eefd-4057-9053-2138776d252a', 'created', '{"name": {"new": "Draft", "old": null}, "prices": {"new": [{"id": "0c75c125-3ecb-4ae6-9f76-f46849b38ff0", "currency": "kwd", "is_default": true, "amount_minor": 1250}], "old": null}, "status": {"new": "inactive", "old": null}, "subtype": {"new": "quantity", "old": null}, "product_type": {"new": "one_time", "old": null}, "display_on_storefront": {"new": true, "old": null}}', NULL, '09b9d0151182cf15402dc2ccba88d9bc', '2026-12-25 02:16:38.927929+00'),
	('db70bc1d-de99-4719-9842-56ad0b3b989b', 12, 1, 'key:47b70e7c-eefd-4057-9053-2138776d252a', 'created', '{"name": {"new": "Archived", "old": null}, "prices": {"new": [{"id": "283c33eb-c754-4707-a222-6c621a1c2c52", "currency": "usd", "is_default": true, "amount_minor": 1500}], "old": null}, "status": {"new": "active", "old": null}, "subtype": {"new": "quantity", "old": null}, "product_type": {"new": "one_time", "old": null}, "display_on_storefront": {"new": true, "old": null}}', NULL, '0accc55a156d42ade48e7ce204ae28c6', '2026-12-25 02:16:38.933722+00'),
	('db70bc1d-de99-4719-9842-56ad0b3b989b', 13, 2, 'key:47b70e7c-eefd-4057-9053-2138776d252a', 'archived', '{"status": {"new": "archived", "old": "active"}}', 'Out of print', 'e68dd50b95bd0d14f2caa08c987b9cfa', '2026-12-25 02:16:39.477392+00'),
	('e06db5af-0751-464e-a1b6-6b4bf2b009c3', 14, 1, 'key:47b70e7c-eefd-4057-9053-2138776d252a', 'created', '{"name": {"new": "Deleted", "old": null}, "prices": {"new": [{"id": "4f1cefbc-15a0-43e6-9cce-686969cf2c7d", "currency": "usd", "is_default": true, "amount_minor": 1500}], "old": null}, "status": {"new": "active", "old": null}, "subtype": {"new": "quantity", "old": null}, "product_type": {"new": "one_time", "old": null}, "display_on_storefront": {"new": true, "old": null}}', NULL, '007f27472885261e4fc966c38c4a8391', '2026-12-25 02:16:39.486073+00'),
	('e06db5af-0751-464e-a1b6-6b4bf2b009c3', 15, 2, 'key:47b70e7c-eefd-4057-9053-2138776d252a', 'deleted', '{"status": {"new": "deleted", "old": "active"}}', 'Mistake', 'f2f47935a0b14c7d065ae24c8b03ce5a', '2026-12-25 02:16:39.583629+00'),
	('40354ffe-80ce-47ea-bd7d-400866ab7b28', 16, 1, 'key:47b70e7c-eefd-4057-9053-2138776d252a', 'created', '{"name": {"new": "Edited", "old": null}, "prices": {"new": [{"id": "2619a374-e347-4462-ba53-4d9cf45a9721", "currency": "usd", "is_default": true, "amount_minor": 1500}], "old": null}, "status": {"new": "active", "old": null}, "subtype": {"new": "quantity", "old": null}, "product_type": {"new": "one_time", "old": null}, "display_on_storefront": {"new": true, "old": null}}', NULL, '225536919a340e511e0147d1aa62a9fe', '2026-12-25 02:16:39.595055+00'),
	('6b1975cf-1a5d-4045-959e-b12e936f76a1', 17, 1, 'key:47b70e7c-eefd-4057-9053-2138776d252a', 'created', '{"name": {"new": "No price yet", "old": null}, "status": {"new": "active", "old": null}, "subtype": {"new": "feature", "old": null}, "product_type": {"new": "subscription", "old": null}, "display_on_storefront": {"new": true, "old": null}}', NULL, 'a34ec30c8a4fc815db2e6ee4835f8426', '2026-12-25 02:16:39.758681+00'),
	('40354ffe-80ce-47ea-bd7d-400866ab7b28', 18, 2, 'stripe', 'changed_in_stripe', '{"name": {"new": "Edited in Stripe", "old": "Edited"}}', NULL, 'fc22fe740567353d414ff474da454328', '2026-12-25 02:16:39.864177+00'),
	('0ff91485-40b5-4ed2-b0be-b8460c150ab5', 19, 1, 'key:47b70e7c-eefd-4057-9053-2138776d252a', 'created', '{"name": {"new": "Failed", "old": null}, "prices": {"new": [{"id": "5d885ed9-6c8b-4e30-a0f4-bec4711ef9ff", "currency": "usd", "is_default": true, "amount_minor": 1500}], "old": null}, "status": {"new": "active", "old": null}, "subtype": {"new": "quantity", "old": null}, "product_type": {"new": "one_time", "old": null}, "display_on_storefront": {"new": true, "old": null}}', NULL, '13ffe9f748d34720712f75cbf38cd18d', '2026-12-25 02:16:39.91037+00'),
	('38b1ded9-154e-48aa-b06c-9729cc9bd655', 20, 1, 'key:47b70e7c-eefd-4057-9053-2138776d252a', 'created', '{"name": {"new": "Mapped", "old": null}, "prices": {"new": [{"id": "a122199d-e9b5-4fa4-a866-7c58a713bed7", "currency": "usd", "is_default": true, "amount_minor": 600}], "old": null}, "status": {"new": "active", "old": null}, "subtype": {"new": "quantity", "old": null}, "product_type": {"new": "one_time", "old": null}, "display_on_storefront": {"new": true, "old": null}}', 'File import', 'c793259b305c2b35dac3e98beea3f36d', '2026-12-25 02:16:39.984147+00'),
	('36a12f27-2d5b-447e-b181-b06f3204bfca', 21, 1, 'key:47b70e7c-eefd-4057-9053-2138776d252a', 'created', '{"name": {"new": "Made once", "old": null}, "prices": {"new": [{"id": "e67993a2-f7fb-47a0-a224-dfe51939cf11", "currency": "usd", "is_default": true, "amount_minor": 900}], "old": null}, "status": {"new": "active", "old": null}, "subtype": {"new": "quantity", "old": null}, "product_type": {"new": "one_time", "old": null}, "display_on_storefront": {"new": true, "old": null}}', NULL, '75732de52c1f6f647f99c5b0e79c98a5', '2026-12-25 02:16:40.004831+00'),
	('26071a02-1bc9-4abd-bd86-d1de40f634f6', 22, 1, 'dashboard', 'created', '{"name": {"new": "From a file", "old": null}, "prices": {"new": [{"id": "665a9963-6461-4e37-89b2-c56633f262c9", "currency": "usd", "is_default": true, "amount_minor": 500}], "old": null}, "status": {"new": "active", "old": null}, "subtype": {"new": "quantity", "old": null}, "product_type": {"new": "one_time", "old": null}, "display_on_storefront": {"new": true, "old": null}}', 'File import', 'c7168fd398fa45847422d48ae3eb330a', '2026-12-25 02:16:40.922965+00'),
	('06daa4e1-a5af-44ce-a2db-5dd2041c5c43', 23, 1, 'key:0c2fa567-ce0b-4b58-8da0-4d8a6b150d46', 'created', '{"name": {"new": "Unheld prices", "old": null}, "prices": {"new": [{"id": "006f1a62-6ec1-4142-8c1e-91d92196953e", "currency": "usd", "is_default": true, "amount_minor": 1500}, {"id": "c40507cc-f7b5-4e2b-a01f-bfbbcc7c3300", "currency": "eur", "is_default": false, "amount_minor": 1400}], "old": null}, "status": {"new": "active", "old": null}, "subtype": {"new": "quantity", "old": null}, "product_type": {"new": "one_time", "old": null}, "display_on_storefront": {"new": true, "old": null}}', NULL, '0e4997f150a1bf5842e55c1ca931a4f1', '2026-12-25 02:16:41.037252+00'),
	('633ba2d6-864a-4d03-aa16-2917f2b0f493', 24, 1, 'key:2323cd6b-4ec0-4d53-8df0-002d86f20321', 'created', '{"name": {"new": "Lost price", "old": null}, "prices": {"new": [{"id": "bdda1213-d25c-4f59-989c-5ed067eadec5", "currency": "usd", "is_default": true, "amount_minor": 1500}], "old": null}, "status": {"new": "active", "old": null}, "subtype": {"new": "quantity", "old": null}, "product_type": {"new": "one_time", "old": null}, "display_on_storefront": {"new": true, "old": null}}', NULL, '64937b6bb4b0d0cf261018394d07c3f1', '2026-12-25 02:16:41.344178+00'),
	('dbc5c35c-61f3-42f3-abfe-e9535685c606', 25, 1, 'key:2323cd6b-4ec0-4d53-8df0-002d86f20321', 'created', '{"name": {"new": "Doubted price", "old": null}, "prices": {"new": [{"id": "56d20ad5-33ab-4489-8f8e-ef303f85dad4", "currency": "usd", "is_default": true, "amount_minor": 1500}], "old": null}, "status": {"new": "active", "old": null}, "subtype": {"new": "quantity", "old": null}, "product_type": {"new": "one_time", "old": null}, "display_on_storefront": {"new": true, "old": null}}', NULL, '67bd1afd8c07bca3625d35283bf4d281', '2026-12-25 02:16:41.414032+00'),
	('a62dc6bd-cef5-463d-a63d-fa4b12caabeb', 26, 1, 'key:2323cd6b-4ec0-4d53-8df0-002d86f20321', 'created', '{"name": {"new": "Cued", "old": null}, "prices": {"new": [{"id": "ccf8a2a9-4f12-459b-8cc8-d66f28f1f9d3", "currency": "usd", "is_default": true, "amount_minor": 1500}], "old": null}, "status": {"new": "active", "old": null}, "subtype": {"new": "quantity", "old": null}, "product_type": {"new": "one_time", "old": null}, "display_on_storefront": {"new": true, "old": null}}', NULL, '724668a5f461b844359fce1f8519a08c', '2026-12-25 02:16:41.482989+00'),
	('f40b4242-f380-4665-bab4-b540ef05c336', 27, 1, 'key:2323cd6b-4ec0-4d53-8df0-002d86f20321', 'created', '{"name": {"new": "Unheard", "old": null}, "prices": {"new": [{"id": "9f313378-78b7-4a1f-a18e-84b972306a40", "currency": "usd", "is_default": true, "amount_minor": 1500}], "old": null}, "status": {"new": "active", "old": null}, "subtype": {"new": "quantity", "old": null}, "product_type": {"new": "one_time", "old": null}, "display_on_storefront": {"new": true, "old": null}}', NULL, '56c8cc503e959856760a92f394759759', '2026-12-25 02:16:41.550451+00'),
	('2a366d77-e711-45be-be70-0638bd829358', 28, 1, 'key:60698cc8-0457-4a70-a3c9-6f36d7d1d026', 'created', '{"name": {"new": "Paused edit", "old": null}, "prices": {"new": [{"id": "ce333635-546a-418b-9624-37bb2e5ece92", "currency": "usd", "is_default": true, "amount_minor": 1500}], "old": null}, "status": {"new": "active", "old": null}, "subtype": {"new": "quantity", "old": null}, "product_type": {"new": "one_time", "old": null}, "display_on_storefront": {"new": true, "old": null}}', NULL, '362ca7778ab108c49dad518d843388e1', '2026-12-25 02:16:41.652656+00'),
	('0672f979-94e2-4c63-8939-be58863d5f8f', 29, 1, 'key:50389b66-89df-4836-971e-72fd1b114763', 'created', '{"name": {"new": "First", "old": null}, "prices": {"new": [{"id": "299676f3-5568-4dfc-83e9-c927bc493643", "currency": "usd", "is_default": true, "amount_minor": 1500}], "old": null}, "status": {"new": "active", "old": null}, "subtype": {"new": "quantity", "old": null}, "product_type": {"new": "one_time", "old": null}, "display_on_storefront": {"new": true, "old": null}}', NULL, 'e56385a41cc66a42f01d8bd9c1f94318', '2026-12-25 02:16:41.801857+00'),
	('85c5d961-52b4-489b-8702-2383c40210df', 30, 1, 'key:50389b66-89df-4836-971e-72fd1b114763', 'created', '{"name": {"new": "Second", "old": null}, "prices": {"new": [{"id": "b7c933b8-993d-4930-bc5f-5d4b0785dd1a", "currency": "usd", "is_default": true, "amount_minor": 1500}], "old": null}, "status": {"new": "active", "old": null}, "subtype": {"new": "quantity", "old": null}, "product_type": {"new": "one_time", "old": null}, "display_on_storefront": {"new": true, "old": null}}', NULL, 'b4da58a1bc5b8dd1b09fb85ee1be0700', '2026-12-25 02:16:41.873492+00'),
	('902d6c45-1105-4e41-ae44-77d9889f888e', 31, 1, 'key:565c7810-f015-4e49-8431-60bc9748d744', 'created', '{"name": {"new": "Drifted", "old": null}, "prices": {"new": [{"id": "202b5561-caaf-49cd-8b74-01c505e5aca8", "currency": "usd", "is_default": true, "amount_minor": 1500}], "old": null}, "status": {"new": "active", "old": null}, "subtype": {"new": "quantity", "old": null}, "product_type": {"new": "one_time", "old": null}, "display_on_storefront": {"new": true, "old": null}}', NULL, '5411739f792b55068e85c869502e215f', '2026-12-25 02:16:42.040787+00'),
	('df59f0d1-a6b4-4fed-af6c-97caa7219ee6', 32, 1, 'key:3574872c-9d41-4022-9ded-a71c85c1f6d4', 'created', '{"name": {"new": "Swept", "old": null}, "prices": {"new": [{"id": "fd7e591c-1d20-404d-bc2c-b68576063809", "currency": "usd", "is_default": true, "amount_minor": 1500}], "old": null}, "status": {"new": "active", "old": null}, "subtype": {"new": "quantity", "old": null}, "product_type": {"new": "one_time", "old": null}, "display_on_storefront": {"new": true, "old": null}}', NULL, '9eca886dff8dc15fa82583e27e782c76', '2026-12-25 02:16:42.129535+00'),
	('28fe918d-9c7f-4e6f-8892-00ce5c2fb439', 33, 1, 'key:9b5ca930-4f49-4143-b3a7-43e974f2a86e', 'created', '{"name": {"new": "Compared", "old": null}, "prices": {"new": [{"id": "71157d6e-ea81-4cdb-834b-b24f0f9be41b", "currency": "usd", "is_default": true, "amount_minor": 1500}], "old": null}, "status": {"new": "active", "old": null}, "subtype": {"new": "quantity", "old": null}, "product_type": {"new": "one_time", "old": null}, "display_on_storefront": {"new": true, "old": null}}', NULL, 'f40ded34560c223727e75ba04272c4ea', '2026-12-25 02:16:42.211274+00'),
	('2d2ba520-5c2a-4f23-89a1-6cb3a58988ad', 34, 1, 'key:8d0570af-9342-4994-bea4-9de8d05ba3e0', 'created', '{"name": {"new": "Plan", "old": null}, "prices": {"new": [{"id": "54e5ded7-185c-4d85-8340-24883659374c", "currency": "usd", "is_default": true, "usage_type": "licensed", "amount_minor": 1500, "billing_interval": "month", "billing_interval_count": 1}], "old": null}, "status": {"new": "active", "old": null}, "subtype": {"new": "quantity", "old": null}, "product_type": {"new": "subscription", "old": null}, "display_on_storefront": {"new": true, "old": null}}', NULL, 'e24526794a2ef8b61930eade9f8815f8', '2026-12-25 02:16:42.296368+00'),
	('3a0d5460-a4d4-4f77-aae1-66c4ca95a0c0', 35, 1, 'key:8d0570af-9342-4994-bea4-9de8d05ba3e0', 'created', '{"name": {"new": "Dunned", "old": null}, "prices": {"new": [{"id": "d1de3dba-e900-4466-af8f-140428bfb91b", "currency": "usd", "is_default": true, "usage_type": "licensed", "amount_minor": 1500, "billing_interval": "month", "billing_interval_count": 1}], "old": null}, "status": {"new": "active", "old": null}, "subtype": {"new": "quantity", "old": null}, "product_type": {"new": "subscription", "old": null}, "display_on_storefront": {"new": true, "old": null}, "failed_payment_action": {"new": "pause", "old": null}}', NULL, '5751361490c9fed752da5ca77f574981', '2026-12-25 02:16:42.35614+00'),
	('8eda2100-6834-4f9e-94a9-08b753aba085', 36, 1, 'key:8d0570af-9342-4994-bea4-9de8d05ba3e0', 'created', '{"name": {"new": "Calls", "old": null}, "prices": {"new": [{"id": "35e905de-0839-4070-bf03-cf4ca9ae3237", "currency": "usd", "is_default": true, "usage_type": "metered", "amount_minor": 10, "aggregate_usage": "sum", "billing_interval": "month", "billing_interval_count": 1}], "old": null}, "status": {"new": "active", "old": null}, "subtype": {"new": "quantity", "old": null}, "product_type": {"new": "usage_based", "old": null}, "display_on_storefront": {"new": true, "old": null}}', NULL, '5c55b5d629e26b08682b920586fa98d3', '2026-12-25 02:16:42.433468+00'),
	('30cb0598-3661-4bbf-adbf-3fd0a058a71d', 37, 1, 'key:8d0570af-9342-4994-bea4-9de8d05ba3e0', 'created', '{"name": {"new": "Level", "old": null}, "prices": {"new": [{"id": "9320d840-dfab-470f-a318-650b598d7ebd", "currency": "usd", "is_default": true, "usage_type": "metered", "amount_minor": 10, "aggregate_usage": "last_ever", "billing_interval": "month", "billing_interval_count": 1}], "old": null}, "status": {"new": "active", "old": null}, "subtype": {"new": "quantity", "old": null}, "product_type": {"new": "usage_based", "old": null}, "display_on_storefront": {"new": true, "old": null}}', NULL, '69eb9419ae33126f34982ddedabc2054', '2026-12-25 02:16:42.536157+00'),
	('8bddd1ff-7502-4b78-9b4f-5c655378b9e0', 38, 1, 'key:8d0570af-9342-4994-bea4-9de8d05ba3e0', 'created', '{"name": {"new": "Storage", "old": null}, "prices": {"new": [{"id": "817eb27c-4664-4e7a-8fd9-a31aad15cd71", "currency": "usd", "is_default": true, "usage_type": "metered", "amount_minor": 10, "aggregate_usage": "sum", "billing_interval": "month", "billing_interval_count": 1}], "old": null}, "status": {"new": "active", "old": null}, "subtype": {"new": "quantity", "old": null}, "product_type": {"new": "usage_based", "old": null}, "display_on_storefront": {"new": true, "old": null}}', NULL, '3e61b6edca2fa04e7bd34b81d5f2ee7f', '2026-12-25 02:16:42.620648+00'),
	('2d2ba520-5c2a-4f23-89a1-6cb3a58988ad', 39, 2, 'key:8d0570af-9342-4994-bea4-9de8d05ba3e0', 'updated', '{"prices": {"new": [{"id": "f1f76893-4906-4470-82ac-d4847f05ac2a", "currency": "usd", "is_default": true, "usage_type": "licensed", "amount_minor": 2000, "billing_interval": "month", "billing_interval_count": 1}], "old": [{"id": "54e5ded7-185c-4d85-8340-24883659374c", "currency": "usd", "is_default": true, "usage_type": "licensed", "amount_minor": 1500, "billing_interval": "month", "billing_interval_count": 1}]}}', NULL, 'f79fa34cb8c02716ff10b0a729a292c6', '2026-12-25 02:16:43.228476+00'),
	('8bddd1ff-7502-4b78-9b4f-5c655378b9e0', 40, 2, 'key:8d0570af-9342-4994-bea4-9de8d05ba3e0', 'updated', '{"prices": {"new": [{"id": "39e9cf90-26b8-481f-ab56-6885062cf378", "currency": "usd", "is_default": true, "usage_type": "metered", "amount_minor": 20, "aggregate_usage": "sum", "billing_interval": "month", "billing_interval_count": 1}], "old": [{"id": "817eb27c-4664-4e7a-8fd9-a31aad15cd71", "currency": "usd", "is_default": true, "usage_type": "metered", "amount_minor": 10, "aggregate_usage": "sum", "billing_interval": "month", "billing_interval_count": 1}]}}', NULL, 'ca660efe3992940bc0f9914f019faf18', '2026-12-25 02:16:43.265605+00'),
	('8bddd1ff-7502-4b78-9b4f-5c655378b9e0', 41, 2, 'key:8d0570af-9342-4994-bea4-9de8d05ba3e0', 'subscribers_moved', '{"subscribers_price_id": {"new": "39e9cf90-26b8-481f-ab56-6885062cf378", "old": "817eb27c-4664-4e7a-8fd9-a31aad15cd71"}}', 'From their next renewal', 'a76c6910cdb448f9ed373a6ff0831a78', '2026-12-25 02:16:43.742297+00'),
	('c5872c2d-e5d1-44f7-ad24-6d194670a8d9', 42, 1, 'key:bdcc7305-7cc6-497a-9c42-35b3f7cdc8d2', 'created', '{"name": {"new": "Guide", "old": null}, "prices": {"new": [{"id": "e2ab5018-d625-4842-b137-d1412437a277", "currency": "usd", "is_default": true, "amount_minor": 1500}], "old": null}, "status": {"new": "active", "old": null}, "subtype": {"new": "quantity", "old": null}, "product_type": {"new": "one_time", "old": null}, "display_on_storefront": {"new": true, "old": null}}', NULL, '0516d869e2206b26dda4f159d04e91b0', '2026-12-25 02:16:44.066471+00'),
	('6ba4c916-b981-42ff-8ec7-345153fdaf74', 43, 1, 'key:bdcc7305-7cc6-497a-9c42-35b3f7cdc8d2', 'created', '{"name": {"new": "Club", "old": null}, "prices": {"new": [{"id": "8f0718a4-2425-471d-a32b-876c9f09ae21", "currency": "usd", "is_default": true, "usage_type": "licensed", "amount_minor": 1500, "billing_interval": "month", "billing_interval_count": 1}], "old": null}, "status": {"new": "active", "old": null}, "subtype": {"new": "quantity", "old": null}, "product_type": {"new": "subscription", "old": null}, "display_on_storefront": {"new": true, "old": null}}', NULL, 'ad00fe7244f20ad9b030d486542c45e0', '2026-12-25 02:16:44.128141+00'),
	('bae607ef-cd75-4f61-8e8f-b6eec85201ed', 44, 1, 'key:040d3713-a09e-475a-9b09-8530affeab0e', 'created', '{"name": {"new": "Raised", "old": null}, "prices": {"new": [{"id": "bd5eb107-71ae-4e8e-b582-ac4fdf3834c5", "currency": "usd", "is_default": true, "amount_minor": 2000}], "old": null}, "status": {"new": "active", "old": null}, "subtype": {"new": "quantity", "old": null}, "product_type": {"new": "one_time", "old": null}, "display_on_storefront": {"new": true, "old": null}}', NULL, 'c86bddf317df6b7fc54864cd7eaa801f', '2026-12-25 02:16:45.390886+00'),
	('a883782b-dc0e-4892-9d6f-2947479ad461', 45, 1, 'key:040d3713-a09e-475a-9b09-8530affeab0e', 'created', '{"name": {"new": "On sale", "old": null}, "prices": {"new": [{"id": "576b0d1a-be19-436b-b096-8a145758edf4", "currency": "usd", "is_default": true, "amount_minor": 2000}], "old": null}, "status": {"new": "active", "old": null}, "subtype": {"new": "quantity", "old": null}, "product_type": {"new": "one_time", "old": null}, "display_on_storefront": {"new": true, "old": null}}', NULL, '20a84cc9f8b2ae784330a8ae157b4ccd', '2026-12-25 02:16:45.460159+00'),
	('babc4b1a-ebee-4443-8178-ea457ca855d4', 46, 1, 'key:040d3713-a09e-475a-9b09-8530affeab0e', 'created', '{"name": {"new": "Soon on sale", "old": null}, "prices": {"new": [{"id": "b1373656-e1f4-4798-90cd-4861431d9eda", "currency": "usd", "is_default": true, "amount_minor": 2000}], "old": null}, "status": {"new": "active", "old": null}, "subtype": {"new": "quantity", "old": null}, "product_type": {"new": "one_time", "old": null}, "display_on_storefront": {"new": true, "old": null}}', NULL, '692c6ab7112a0de8039faf0d79125b25', '2026-12-25 02:16:45.521851+00'),
	('bae607ef-cd75-4f61-8e8f-b6eec85201ed', 47, 2, 'key:040d3713-a09e-475a-9b09-8530affeab0e', 'updated', '{"prices": {"new": [{"id": "ef700935-4568-462b-8711-3c62d491d402", "currency": "usd", "is_default": true, "amount_minor": 2200}], "old": [{"id": "bd5eb107-71ae-4e8e-b582-ac4fdf3834c5", "currency": "usd", "is_default": true, "amount_minor": 2000}]}}', NULL, '0b16df5a193d9928983d8894ca049ee7', '2026-12-25 02:16:45.611553+00'),
	('a883782b-dc0e-4892-9d6f-2947479ad461', 48, 2, 'key:040d3713-a09e-475a-9b09-8530affeab0e', 'updated', '{"prices": {"new": [{"id": "761654e6-7860-43ee-894c-36f537e78c1d", "currency": "usd", "is_default": true, "amount_minor": 1500}], "old": [{"id": "576b0d1a-be19-436b-b096-8a145758edf4", "currency": "usd", "is_default": true, "amount_minor": 2000}]}}', NULL, '5059e0b9a017978d9b9d9b13dd8a2c12', '2026-12-25 02:16:45.729384+00'),
	('4ff9ca6a-36ae-44f0-976c-6af09166ebfc', 49, 1, 'key:2323cd6b-4ec0-4d53-8df0-002d86f20321', 'created', '{"name": {"new": "Lost product", "old": null}, "prices": {"new": [{"id": "492af3f4-39b2-4a96-b384-df2890bf98d4", "currency": "usd", "is_default": true, "amount_minor": 1500}], "old": null}, "status": {"new": "active", "old": null}, "subtype": {"new": "quantity", "old": null}, "product_type": {"new": "one_time", "old": null}, "display_on_storefront": {"new": true, "old": null}}', NULL, '2ece64a96f1803e1e524f90c47c90acb', '2026-12-25 02:16:45.88257+00'),
	('633ba2d6-864a-4d03-aa16-2917f2b0f493', 50, 2, 'key:2323cd6b-4ec0-4d53-8df0-002d86f20321', 'updated', '{"prices": {"new": [{"id": "3ac4c4b7-73d5-4359-a81d-5489bd2c9bff", "currency": "usd", "is_default": true, "amount_minor": 2100}], "old": [{"id": "bdda1213-d25c-4f59-989c-5ed067eadec5", "currency": "usd", "is_default": true, "amount_minor": 1500}]}}', NULL, 'f0cb534c21e88e1fbc8219f236736124', '2026-12-25 02:16:45.894274+00'),
	('1bad7254-cec3-4148-9a91-f26a784126c9', 51, 1, 'key:2323cd6b-4ec0-4d53-8df0-002d86f20321', 'created', '{"name": {"new": "Lost meter", "old": null}, "prices": {"new": [{"id": "3cf20652-919e-4498-ae5d-82df43f679f7", "currency": "usd", "is_default": true, "usage_type": "metered", "amount_minor": 10, "aggregate_usage": "sum", "billing_interval": "month", "billing_interval_count": 1}], "old": null}, "status": {"new": "active", "old": null}, "subtype": {"new": "quantity", "old": null}, "product_type": {"new": "usage_based", "old": null}, "display_on_storefront": {"new": true, "old": null}}', NULL, '8d9caf057682952f203bcdc6f028c7ab', '2026-12-25 02:16:45.903163+00'),
	('dbc5c35c-61f3-42f3-abfe-e9535685c606', 52, 2, 'key:2323cd6b-4ec0-4d53-8df0-002d86f20321', 'updated', '{"prices": {"new": [{"id": "2abaa89d-585e-450a-90b5-a6b1a99e24a9", "currency": "usd", "is_default": true, "amount_minor": 2200}], "old": [{"id": "56d20ad5-33ab-4489-8f8e-ef303f85dad4", "currency": "usd", "is_default": true, "amount_minor": 1500}]}}', NULL, '26e4716691ab00f50ac5875690757803', '2026-12-25 02:16:46.025658+00'),
	('dfea9dad-2411-4c21-8312-04ef13c11e79', 53, 1, 'key:2323cd6b-4ec0-4d53-8df0-002d86f20321', 'created', '{"name": {"new": "Dead worker", "old": null}, "prices": {"new": [{"id": "74519add-d145-47c3-86a7-eb8b7685372e", "currency": "usd", "is_default": true, "amount_minor": 1500}], "old": null}, "status": {"new": "active", "old": null}, "subtype": {"new": "quantity", "old": null}, "product_type": {"new": "one_time", "old": null}, "display_on_storefront": {"new": true, "old": null}}', NULL, '0818052039966f00ae5dc80052d1d6f6', '2026-12-25 02:16:46.120906+00'),
	('2a366d77-e711-45be-be70-0638bd829358', 54, 2, 'key:60698cc8-0457-4a70-a3c9-6f36d7d1d026', 'updated', '{"prices": {"new": [{"id": "c5ca802c-346c-4d13-be2a-cbc44c7ca92b", "currency": "usd", "is_default": true, "amount_minor": 2300}], "old": [{"id": "ce333635-546a-418b-9624-37bb2e5ece92", "currency": "usd", "is_default": true, "amount_minor": 1500}]}}', NULL, '357faae353eb8d842a39e4563d37e42c', '2026-12-25 02:16:46.143173+00'),
	('5af0c351-2b93-4f89-8239-f1ace975ce9a', 55, 1, 'key:60698cc8-0457-4a70-a3c9-6f36d7d1d026', 'created', '{"name": {"new": "Paused create", "old": null}, "prices": {"new": [{"id": "10b6da29-3108-4e81-8d76-53d014a3975a", "currency": "usd", "is_default": true, "amount_minor": 1500}], "old": null}, "status": {"new": "active", "old": null}, "subtype": {"new": "quantity", "old": null}, "product_type": {"new": "one_time", "old": null}, "display_on_storefront": {"new": true, "old": null}}', NULL, '7571021f5e45a926c3647d489c9555c6', '2026-12-25 02:16:46.151872+00'),
	('0672f979-94e2-4c63-8939-be58863d5f8f', 56, 2, 'key:50389b66-89df-4836-971e-72fd1b114763', 'archived', '{"status": {"new": "archived", "old": "active"}}', 'Old', '102e92668bab389d5f7432a5aa1781ae', '2026-12-25 02:16:46.411833+00'),
	('efefad98-ec94-4d6e-bb80-9992f7577711', 57, 1, 'dashboard', 'created', '{"name": {"new": "Row 1", "old": null}, "prices": {"new": [{"id": "53cc9067-5d28-4b1f-acf3-d864d41ae31b", "currency": "usd", "is_default": true, "amount_minor": 100}], "old": null}, "status": {"new": "active", "old": null}, "subtype": {"new": "quantity", "old": null}, "product_type": {"new": "one_time", "old": null}, "display_on_storefront": {"new": true, "old": null}}', 'File import', '08aaacf07a448ff6e3a54f175ad776ed', '2026-12-25 02:16:46.440922+00'),
	('df59f0d1-a6b4-4fed-af6c-97caa7219ee6', 58, 2, 'key:3574872c-9d41-4022-9ded-a71c85c1f6d4', 'updated', '{"description": {"new": "Edited while out of reach", "old": null}}', NULL, '2b923ab0079fd276f38c61ba8c20423f', '2026-12-25 02:16:46.617031+00'),
	('2d2ba520-5c2a-4f23-89a1-6cb3a58988ad', 59, 2, 'key:8d0570af-9342-4994-bea4-9de8d05ba3e0', 'subscribers_moved', '{"subscribers_price_id": {"new": "f1f76893-4906-4470-82ac-d4847f05ac2a", "old": "54e5ded7-185c-4d85-8340-24883659374c"}}', 'Now, with proration', '732576977545d8eb9a06af0ce9c6c242', '2026-12-25 02:16:47.03958+00');

INSERT INTO public.idempotent_requests (key_hash, request_hash, status, headers, body, created_at) VALUES
	('\xf907fc34268068601f925480120ba786a257aacad4b05649fe95fe709d882c9f', '\x42c5e2df0a82e89cb331a3be77e038ddb23d007b4de0e0158e1ef34b2cabc231', 201, '{"ETag": "\"1\"", "Content-Type": "application/json"}', '\x7b226e616d65223a224d616465206f6e6365222c2270726f647563745f74797065223a226f6e655f74696d65222c226465736372697074696f6e223a6e756c6c2c22696d61676573223a5b5d2c226665617475726573223a5b5d2c2274616773223a5b5d2c2263617465676f7279223a6e756c6c2c22736b75223a6e756c6c2c22736c7567223a6e756c6c2c226d65746164617461223a7b7d2c2273746174656d656e745f64657363726970746f72223a6e756c6c2c22756e69745f6c6162656c223a6e756c6c2c227461785f63617465676f7279223a6e756c6c2c2273756274797065223a227175616e74697479222c22756e6974223a6e756c6c2c2275736167655f756e6974223a6e756c6c2c22637573746f6d5f61747472696275746573223a7b7d2c22646973706c61795f6f6e5f73746f726566726f6e74223a747275652c226661696c65645f7061796d656e745f616374696f6e223a6e756c6c2c226368617267655f646179223a6e756c6c2c2266697273745f7061796d656e745f74797065223a6e756c6c2c226665655f747970655f696473223a5b5d2c2275726c223a6e756c6c2c22736869707061626c65223a6e756c6c2c227061636b6167655f64696d656e73696f6e73223a6e756c6c2c227072696365223a392e30302c2263757272656e6379223a22757364222c2262696c6c696e675f696e74657276616c223a6e756c6c2c2262696c6c696e675f696e74657276616c5f636f756e74223a6e756c6c2c22747269616c5f706572696f645f64617973223a6e756c6c2c2275736167655f74797065223a6e756c6c2c226167677265676174655f7573616765223a6e756c6c2c2270726963696e675f6d6f64656c223a227374616e64617264222c226d696e696d756d5f616d6f756e74223a6e756c6c2c226d6178696d756d5f616d6f756e74223a6e756c6c2c2270726963696e675f7469657273223a5b5d2c2274696572735f6d6f6465223a6e756c6c2c226e69636b6e616d65223a6e756c6c2c226c6f6f6b75705f6b6579223a6e756c6c2c227461785f6265686176696f72223a6e756c6c2c2263757272656e63795f6f7074696f6e73223a7b7d2c227472616e73666f726d5f7175616e74697479223a6e756c6c2c2266726565223a66616c73652c226964223a2233366131326632372d326435622d343437652d623138312d623036663332303462666361222c22737461747573223a22616374697665222c22616374697665223a747275652c2276657273696f6e223a312c22696d6167655f75726c223a6e756c6c2c2261726368697665645f6174223a6e756c6c2c2261726368697665645f726561736f6e223a6e756c6c2c2264656c657465645f6174223a6e756c6c2c2264656c6574696f6e5f726561736f6e223a6e756c6c2c22637265617465645f6174223a22323032362d31322d32355430323a31363a34302e3030333130355a222c22757064617465645f6174223a22323032362d31322d32355430323a31363a34302e3030333130355a222c227374726970655f70726f647563745f6964223a6e756c6c2c22707269636573223a5b7b227072696365223a392e30302c2263757272656e6379223a22757364222c2262696c6c696e675f696e74657276616c223a6e756c6c2c2262696c6c696e675f696e74657276616c5f636f756e74223a6e756c6c2c22747269616c5f706572696f645f64617973223a6e756c6c2c2275736167655f74797065223a6e756c6c2c226167677265676174655f7573616765223a6e756c6c2c2270726963696e675f6d6f64656c223a227374616e64617264222c226d696e696d756d5f616d6f756e74223a6e756c6c2c226d6178696d756d5f616d6f756e74223a6e756c6c2c2270726963696e675f7469657273223a5b5d2c2274696572735f6d6f6465223a6e756c6c2c226e69636b6e616d65223a6e756c6c2c226c6f6f6b75705f6b6579223a6e756c6c2c227461785f6265686176696f72223a6e756c6c2c2263757272656e63795f6f7074696f6e73223a7b7d2c227472616e73666f726d5f7175616e74697479223a6e756c6c2c2266726565223a66616c73652c226964223a2265363739393361322d663766622d343761302d613232342d646665353139333963663131222c2270726f647563745f74797065223a226f6e655f74696d65222c22616d6f756e745f6d696e6f72223a3930302c2269735f616374697665223a747275652c2269735f64656661756c74223a747275652c227374726970655f70726963655f6964223a6e756c6c2c226d65746164617461223a7b7d2c22637265617465645f6174223a22323032362d31322d32355430323a31363a34302e3030333338345a222c22757064617465645f6174223a22323032362d31322d32355430323a31363a34302e3030333434335a227d5d2c22756e737570706f727465645f707269636573223a5b5d2c2273796e63223a7b227374617465223a2270656e64696e67222c226572726f72223a6e756c6c2c22636f6e6669726d65645f6174223a6e756c6c7d2c227761726e696e6773223a5b5d7d', '2026-12-25 02:16:39.999758+00'),
	('\x54ce24987443761c7bdb988c6f7b706e54f7e1d9baf2b1af9992885a4232944d', '\xd6032ca6fe2a580d050ef6cbcef32271a317b23ffbfa3ffa7691b92321ff9e2e', 201, '{"Content-Type": "application/json"}', '\x67414141414142724c6449496a436c6d6d66433167464c7a546576774d3851496a455f45396e4778436a305741654f665779493558765657565f594a622d43766c796d62722d7164614a496e325f78762d56334e68744333525959476e4a49374538687151516a38515149533150385373386a416d2d50626f32726a7a53534b61796e6c3146456e377a4d357849335562337878655450716c54537338764d3049416f6c33664b46706d754c47486a637047537441534174553958753044756f485a3744355457574b52623039664f52734248437741524638356a717965622d6d442d446a435a6a30475f4a4f4f3731656a6735476c775445356247747573586d474e79306c6b5357304f6351633969376a515361453770307662686b574d434f765234495f55626b686475546e4945656f4b6150486264505a6a3345644b756e6639374b6b5f6a6b2d693352384f73326a4c52487a63592d4b4a4b465f50775f332d5a714c4c4f4c743664354f4e654c4d484b6947695a61575a6d766f536b77526d72334e31317636623945423068796443705f307457307a69424a4172665436446e2d52324778316c5568337a3036754e587451516873716e3471686259614e76494b6c494e667a467162757a763633665f32697630536162536a5f537861585362636c4c385f4675505a79556864304a383851347372365364356375494b5741586939466f694171723578456e4d36626937477434625f635f7a41474635314b667156776f7a54715f2d52616b704f6b4d6a51673d', '2026-12-25 02:16:40.010527+00');

INSERT INTO public.import_sources (key, product_id) VALUES
	('287222de-ee79-5a89-b2b3-3ff3e35cdf2b', '38b1ded9-154e-48aa-b06c-9729cc9bd655');

INSERT INTO public.job_chunks (job_id, "position", items) VALUES
	('aa653000-d4e3-4306-bc86-e6b40631c952', 1, '[]'),
	('1dc4932f-9eed-48d1-8327-0ba649398f01', 1, '["85c5d961-52b4-489b-8702-2383c40210df", "unknown-2"]'),
	('c4d7d601-548b-4300-8933-4b5c6e7a100e', 1, '[[4, {"name": "Row 3", "price": "3"}, {}], [5, {"name": "Row 4", "price": "free"}, {}]]'),
	('aa653000-d4e3-4306-bc86-e6b40631c952', 0, '["babc4b1a-ebee-4443-8178-ea457ca855d4"]');

INSERT INTO public.job_errors (job_id, seq, error) OVERRIDING SYSTEM VALUE VALUES
	('3888e7fd-8779-42d9-8e78-cc7cef1fd990', 1, '{"id": null, "row": 3, "code": "VALIDATION_ERROR", "column": "price", "message": "Row 3, column \"price\": \"free\" is not an amount, such as 19.99 or 19,99"}'),
	('1dc4932f-9eed-48d1-8327-0ba649398f01', 2, '{"id": "unknown-1", "code": "PRODUCT_NOT_FOUND", "message": "Product with ID unknown-1 not found or access denied"}'),
	('c4d7d601-548b-4300-8933-4b5c6e7a100e', 3, '{"id": null, "row": 3, "code": "VALIDATION_ERROR", "column": "price", "message": "Row 3, column \"price\": \"free\" is not an amount, such as 19.99 or 19,99"}');

INSERT INTO public.job_products (job_id, product_id, version, archived_at, archived_reason, settled, undo_version, returned_prices) VALUES
	('c2a6b436-61eb-4e83-bcf2-76c8aedd287a', '38b1ded9-154e-48aa-b06c-9729cc9bd655', 1, NULL, NULL, false, NULL, NULL),
	('3888e7fd-8779-42d9-8e78-cc7cef1fd990', '26071a02-1bc9-4abd-bd86-d1de40f634f6', 1, NULL, NULL, false, NULL, NULL),
	('0cc1cd85-7065-4d77-9736-192d2703dd10', 'bae607ef-cd75-4f61-8e8f-b6eec85201ed', 2, NULL, NULL, false, NULL, NULL),
	('a98f5705-3fe9-4f15-a70f-1f9d56049bc5', 'a883782b-dc0e-4892-9d6f-2947479ad461', 2, NULL, NULL, false, NULL, NULL),
	('1dc4932f-9eed-48d1-8327-0ba649398f01', '0672f979-94e2-4c63-8939-be58863d5f8f', 2, NULL, NULL, false, NULL, NULL),
	('c4d7d601-548b-4300-8933-4b5c6e7a100e', 'efefad98-ec94-4d6e-bb80-9992f7577711', 1, NULL, NULL, false, NULL, NULL);

INSERT INTO public.jobs (id, creator_id, kind, author, params, state, cursor, total, succeeded, failed, created_at, finished_at, starts_at, outcome, undoable, undo_of) VALUES
	('c2a6b436-61eb-4e83-bcf2-76c8aedd287a', 'e40b3d6e-657b-4528-97f7-77b3faadcc26', 'file_import', 'key:47b70e7c-eefd-4057-9053-2138776d252a', '{"html": false, "signs": {}, "format": "plain", "titles": {"name": "Nimi", "price": "Hinta"}, "skipped": 0, "currency": null, "beyond_usd": false, "decimal_mark": null, "mark_is_inferred": true}', 'done', '{}', 1, 1, 0, '2026-12-25 02:16:39.97878+00', '2026-12-25 02:16:39.994471+00', NULL, NULL, true, NULL),
	('3888e7fd-8779-42d9-8e78-cc7cef1fd990', 'e40b3d6e-657b-4528-97f7-77b3faadcc26', 'file_import', 'dashboard', '{"html": false, "signs": {}, "format": "plain", "titles": {"name": "name", "price": "price"}, "skipped": 0, "currency": null, "beyond_usd": false, "decimal_mark": null, "mark_is_inferred": true}', 'done', '{}', 2, 1, 1, '2026-12-25 02:16:40.734379+00', '2026-12-25 02:16:40.929388+00', NULL, NULL, true, NULL),
	('1dc4932f-9eed-48d1-8327-0ba649398f01', 'e2a52530-1906-4b71-b406-055879266a70', 'bulk_action', 'key:50389b66-89df-4836-971e-72fd1b114763', '{"change": {"action": "archive", "reason": "Old"}, "fields": ["status"]}', 'running', '{}', 4, 1, 1, '2026-12-25 02:16:46.242029+00', NULL, NULL, NULL, true, NULL),
	('cec1bde6-8f7f-4ab6-b545-c04dc1a8c128', 'ba0abb6e-2f02-4108-87b5-66164ad32b1b', 'move_subscribers', 'key:8d0570af-9342-4994-bea4-9de8d05ba3e0', '{"when": "next_renewal", "account_id": "acct_2ba1efd581c0e03c3b59", "product_id": "8bddd1ff-7502-4b78-9b4f-5c655378b9e0", "to_price_id": "39e9cf90-26b8-481f-ab56-6885062cf378", "to_stripe_id": "price_75c2533a3141dc0af380", "from_stripe_id": "price_4312625e55fc08038b19"}', 'running', '{"listed": true}', 1, 0, 0, '2026-12-25 02:16:43.738295+00', NULL, NULL, NULL, false, NULL),
	('0cc1cd85-7065-4d77-9736-192d2703dd10', '5396c55e-fae8-45d2-8589-4c0de7158cff', 'bulk_action', 'key:040d3713-a09e-475a-9b09-8530affeab0e', '{"change": {"action": "reprice", "percent": 10}, "fields": ["prices"]}', 'done', '{}', 1, 1, 0, '2026-12-25 02:16:45.601045+00', '2026-12-25 02:16:45.61736+00', NULL, NULL, true, NULL),
	('c4d7d601-548b-4300-8933-4b5c6e7a100e', 'e2a52530-1906-4b71-b406-055879266a70', 'file_import', 'dashboard', '{"html": false, "signs": {}, "format": "plain", "titles": {"name": "name", "price": "price"}, "skipped": 0, "currency": null, "beyond_usd": false, "decimal_mark": null, "mark_is_inferred": true}', 'running', '{}', 4, 1, 1, '2026-12-25 02:16:46.370305+00', NULL, NULL, NULL, true, NULL),
	('1e44fcf4-dfba-4c38-be35-85f94163a4f7', '5396c55e-fae8-45d2-8589-4c0de7158cff', 'bulk_action', 'key:040d3713-a09e-475a-9b09-8530affeab0e', '{"fields": ["prices"], "undoes": "reprice"}', 'queued', '{}', 0, 0, 0, '2026-12-25 02:16:45.627431+00', NULL, '2026-12-28 02:16:45.619236+00', NULL, false, 'a98f5705-3fe9-4f15-a70f-1f9d56049bc5'),
	('aa653000-d4e3-4306-bc86-e6b40631c952', '5396c55e-fae8-45d2-8589-4c0de7158cff', 'bulk_action', 'key:040d3713-a09e-475a-9b09-8530affeab0e', '{"change": {"action": "reprice", "percent": -50}, "fields": ["prices"]}', 'queued', '{}', 1, 0, 0, '2026-12-25 02:16:45.637378+00', NULL, '2026-12-29 02:16:45.63083+00', NULL, true, NULL),
	('4b75b71b-a5a3-4967-a07b-ad585f5f7ada', '5396c55e-fae8-45d2-8589-4c0de7158cff', 'bulk_action', 'key:040d3713-a09e-475a-9b09-8530affeab0e', '{"fields": ["prices"], "undoes": "reprice"}', 'queued', '{}', 0, 0, 0, '2026-12-25 02:16:45.640958+00', NULL, '2026-12-31 02:16:45.630854+00', NULL, false, 'aa653000-d4e3-4306-bc86-e6b40631c952'),
	('a98f5705-3fe9-4f15-a70f-1f9d56049bc5', '5396c55e-fae8-45d2-8589-4c0de7158cff', 'bulk_action', 'key:040d3713-a09e-475a-9b09-8530affeab0e', '{"change": {"action": "reprice", "percent": -25}, "fields": ["prices"]}', 'done', '{}', 1, 1, 0, '2026-12-25 02:16:45.62407+00', '2026-12-25 02:16:45.734206+00', NULL, NULL, true, NULL),
	('f54fe98c-3ab1-46af-b9ac-6387f9ad055f', '25d87980-746e-4deb-a86c-20b3b4cd9131', 'reconcile', 'key:9b5ca930-4f49-4143-b3a7-43e974f2a86e', '{"account_id": "acct_fbe8d83b3dcaaf2e0a71"}', 'done', '{}', 2, 2, 0, '2026-12-25 02:16:46.733416+00', '2026-12-25 02:16:46.894046+00', NULL, NULL, false, NULL),
	('ef24a019-508c-4d66-b478-7da6dd97d3e2', 'bb2fb269-7d30-4870-8422-c03b3d15c958', 'stripe_import', 'key:a01b0ab6-5791-48da-9316-88b26c30b7a8', '{"account_id": "acct_fed5ee6d4c1b22e3f7aa"}', 'running', '{}', 2, 0, 0, '2026-12-25 02:16:46.46074+00', NULL, NULL, NULL, false, NULL),
	('168103b4-d3b8-4ddc-8a81-40a4963c11c3', 'ba0abb6e-2f02-4108-87b5-66164ad32b1b', 'move_subscribers', 'key:8d0570af-9342-4994-bea4-9de8d05ba3e0', '{"when": "now", "account_id": "acct_2ba1efd581c0e03c3b59", "product_id": "2d2ba520-5c2a-4f23-89a1-6cb3a58988ad", "to_price_id": "f1f76893-4906-4470-82ac-d4847f05ac2a", "to_stripe_id": "price_ca39b6f0d293b59b9e41", "from_stripe_id": "price_435c0ad197b81d87fae9"}', 'queued', '{}', 3, 0, 0, '2026-12-25 02:16:47.034926+00', NULL, NULL, NULL, false, NULL),
	('4c755552-75cc-42b2-bd1b-1914f5149284', '4eab57a4-2c40-444e-8055-5f4a64dd2512', 'reconcile', 'key:565c7810-f015-4e49-8431-60bc9748d744', '{"account_id": "acct_1b48734c853c31087bc0"}', 'running', '{}', 2, 1, 0, '2026-12-25 02:16:46.549602+00', NULL, NULL, NULL, false, NULL);

INSERT INTO public.mirrors (product_id, account_id, stripe_product_id, sent, seen, prices, meters, unheld, gone, undeletable, call, doubts, keys, replacing, rejected, synced_version, confirmed_at, cued_at, cued_prices, changed_at, unsupported_prices, refusals, is_good) VALUES
	('d66a9aa5-c5b9-4e94-a9f2-c641d26eef83', 'acct_221774a4be0281092d55', 'prod_d66a9aa5c5b94e94a9f2c641d26eef83', '{"name": "Guide à l''été", "active": true, "images": ["https://shop.example/a.png"], "tax_code": "txcd_10000000", "unit_label": "printed copy", "description": "100% \"field\" notes;\nC:\\notes 🌿", "default_price": "price_b7a3c67705ffc0ccb5dc", "metadata.tags": "print,new", "metadata.cohort": "spring", "metadata.category": "Books", "metadata.features": "Maps,Two, or more", "marketing_features": ["Maps", "Two, or more"], "metadata.creator_id": "e40b3d6e-657b-4528-97f7-77b3faadcc26", "statement_descriptor": "FIELD GUIDE", "metadata.shelfsync_product_id": "d66a9aa5-c5b9-4e94-a9f2-c641d26eef83"}', '{"name": "Guide à l''été", "active": true, "images": ["https://shop.example/a.png"], "tax_code": "txcd_10000000", "unit_label": "printed copy", "description": "100% \"field\" notes;\nC:\\notes 🌿", "default_price": "price_b7a3c67705ffc0ccb5dc", "metadata.tags": "print,new", "metadata.cohort": "spring", "metadata.category": "Books", "metadata.features": "Maps,Two, or more", "marketing_features": ["Maps", "Two, or more"], "metadata.creator_id": "e40b3d6e-657b-4528-97f7-77b3faadcc26", "statement_descriptor": "FIELD GUIDE", "metadata.shelfsync_product_id": "d66a9aa5-c5b9-4e94-a9f2-c641d26eef83"}', '{"112cb576-2aa7-481b-bdc2-2fb91b0eedd2": {"active": false, "labels": {}, "meter_id": null, "moved_key": null, "stripe_id": "price_9289d6b3169c028da8ca", "without_preset": []}, "e4a79eec-428b-4252-8e38-cef0bf56478a": {"active": true, "labels": {}, "meter_id": null, "moved_key": null, "stripe_id": "price_b7a3c67705ffc0ccb5dc", "without_preset": []}}', '{}', '{}', false, false, NULL, '[]', '{shelfsync:acct_221774a4be0281092d55:d29483de700245b6901fc8850492df90,shelfsync:acct_221774a4be0281092d55:dcc69993245741a2aba987c75fb157d3,shelfsync:acct_221774a4be0281092d55:50c3e46b0da44f33baa9ca7e092c1747,shelfsync:acct_221774a4be0281092d55:66b37075e65a4b91871e0edf8a2f3fc8}', NULL, NULL, 2, '2026-12-25 02:16:39.453259+00', NULL, false, '2026-12-25 02:16:39.017446+00', '{}', '{"parts": {}, "version": 0}', false),
	('f92b4a91-ff3b-4b72-887f-312d8370d8ed', 'acct_221774a4be0281092d55', 'prod_f92b4a91ff3b4b72887f312d8370d8ed', '{"name": "Club", "active": true, "default_price": "price_4c61b2aa4e4c0da8b520", "metadata.creator_id": "e40b3d6e-657b-4528-97f7-77b3faadcc26", "metadata.shelfsync_product_id": "f92b4a91-ff3b-4b72-887f-312d8370d8ed"}', '{"name": "Club", "active": true, "default_price": "price_4c61b2aa4e4c0da8b520", "metadata.creator_id": "e40b3d6e-657b-4528-97f7-77b3faadcc26", "metadata.shelfsync_product_id": "f92b4a91-ff3b-4b72-887f-312d8370d8ed"}', '{"a9a430f8-d023-4ae5-b276-83152826e6e1": {"active": true, "labels": {}, "meter_id": null, "moved_key": null, "stripe_id": "price_36ecabf2bac68a0bf266", "without_preset": []}, "d706c7e0-769b-4f12-ac00-19aca740ee5b": {"active": true, "labels": {}, "meter_id": null, "moved_key": null, "stripe_id": "price_4c61b2aa4e4c0da8b520", "without_preset": []}, "e3791db8-95e7-4186-850e-92d49d0d9364": {"active": true, "labels": {}, "meter_id": null, "moved_key": null, "stripe_id": "price_91467987d3dd8bb46ad9", "without_preset": []}}', '{}', '{}', false, false, NULL, '[]', '{shelfsync:acct_221774a4be0281092d55:345cdb41d81b4382b2862ef5991cd40b,shelfsync:acct_221774a4be0281092d55:37bfe78666574ab0b77ae68aff257e88,shelfsync:acct_221774a4be0281092d55:9031c3a3ff8548e188977ca644fcd98a,shelfsync:acct_221774a4be0281092d55:3fe70b2581624312a7613803bfe21322,shelfsync:acct_221774a4be0281092d55:e134b946f1d7451880378cea8c743e86}', NULL, NULL, 1, '2026-12-25 02:16:39.453259+00', NULL, false, '2026-12-25 02:16:39.069586+00', '{}', '{"parts": {}, "version": 0}', false),
	('bc26c7e1-07cf-48bf-a729-ee322f7587c9', 'acct_221774a4be0281092d55', 'prod_bc26c7e107cf48bfa729ee322f7587c9', '{"name": "Seats, graduated", "active": true, "default_price": "price_76131eae496281361a2c", "metadata.creator_id": "e40b3d6e-657b-4528-97f7-77b3faadcc26", "metadata.shelfsync_product_id": "bc26c7e1-07cf-48bf-a729-ee322f7587c9"}', '{"name": "Seats, graduated", "active": true, "default_price": "price_76131eae496281361a2c", "metadata.creator_id": "e40b3d6e-657b-4528-97f7-77b3faadcc26", "metadata.shelfsync_product_id": "bc26c7e1-07cf-48bf-a729-ee322f7587c9"}', '{"430024b1-772b-49a0-a163-3304d2e22838": {"active": true, "labels": {}, "meter_id": null, "moved_key": null, "stripe_id": "price_76131eae496281361a2c", "without_preset": []}}', '{}', '{}', false, false, NULL, '[]', '{shelfsync:acct_221774a4be0281092d55:bb93d05bafb54990895958cc92104b77,shelfsync:acct_221774a4be0281092d55:e54b51c56f804c5485d62fee8d1e69e5,shelfsync:acct_221774a4be0281092d55:b12102d59a1c4cb1b1b5dc0427fadeb9}', NULL, NULL, 1, '2026-12-25 02:16:39.453259+00', NULL, false, '2026-12-25 02:16:39.117686+00', '{}', '{"parts": {}, "version": 0}', false),
	('35e9aaa5-1a63-4b37-b37d-2f0612ea74b3', 'acct_221774a4be0281092d55', 'prod_35e9aaa51a634b37b37d2f0612ea74b3', '{"name": "Seats, volume", "active": true, "default_price": "price_9fec20eab8edc00e5bbf", "metadata.creator_id": "e40b3d6e-657b-4528-97f7-77b3faadcc26", "metadata.shelfsync_product_id": "35e9aaa5-1a63-4b37-b37d-2f0612ea74b3"}', '{"name": "Seats, volume", "active": true, "default_price": "price_9fec20eab8edc00e5bbf", "metadata.creator_id": "e40b3d6e-657b-4528-97f7-77b3faadcc26", "metadata.shelfsync_product_id": "35e9aaa5-1a63-4b37-b37d-2f0612ea74b3"}', '{"a3627517-f010-4a5e-aad5-23eb9e381b9d": {"active": true, "labels": {}, "meter_id": null, "moved_key": null, "stripe_id": "price_9fec20eab8edc00e5bbf", "without_preset": []}}', '{}', '{}', false, false, NULL, '[]', '{shelfsync:acct_221774a4be0281092d55:704d69ea9d79488f923efa4ecab2fd10,shelfsync:acct_221774a4be0281092d55:b55a0579e758437e86dbf81bd7e7ae4c,shelfsync:acct_221774a4be0281092d55:bff5db5a906849a3baec265659ab93b3}', NULL, NULL, 1, '2026-12-25 02:16:39.453259+00', NULL, false, '2026-12-25 02:16:39.160049+00', '{}', '{"parts": {}, "version": 0}', false),
	('cc439ffa-1d57-4ddd-889b-2d2a377d5027', 'acct_221774a4be0281092d55', 'prod_cc439ffa1d574ddd889b2d2a377d5027', '{"name": "Tip", "active": true, "default_price": "price_c8e352766d26dc77468e", "metadata.creator_id": "e40b3d6e-657b-4528-97f7-77b3faadcc26", "metadata.shelfsync_product_id": "cc439ffa-1d57-4ddd-889b-2d2a377d5027"}', '{"name": "Tip", "active": true, "default_price": "price_c8e352766d26dc77468e", "metadata.creator_id": "e40b3d6e-657b-4528-97f7-77b3faadcc26", "metadata.shelfsync_product_id": "cc439ffa-1d57-4ddd-889b-2d2a377d5027"}', '{"5e3640e8-d4d0-43dc-aad2-a787fd22d0b3": {"active": true, "labels": {}, "meter_id": null, "moved_key": null, "stripe_id": "price_c8e352766d26dc77468e", "without_preset": []}}', '{}', '{}', false, false, NULL, '[]', '{shelfsync:acct_221774a4be0281092d55:7c849c5a1af24407b71394cbbf123146}', NULL, NULL, 1, '2026-12-25 02:16:39.453259+00', NULL, false, '2026-12-25 02:16:39.177502+00', '{}', '{"parts": {}, "version": 0}', false),
	('0b6236a5-084e-4ddd-8a68-4aa6052ec8f3', 'acct_221774a4be0281092d55', 'prod_0b6236a5084e4ddd8a684aa6052ec8f3', '{"name": "Patron", "active": true, "default_price": "price_98c0c290f57940eae31c", "metadata.creator_id": "e40b3d6e-657b-4528-97f7-77b3faadcc26", "metadata.shelfsync_product_id": "0b6236a5-084e-4ddd-8a68-4aa6052ec8f3"}', '{"name": "Patron", "active": true, "default_price": "price_98c0c290f57940eae31c", "metadata.creator_id": "e40b3d6e-657b-4528-97f7-77b3faadcc26", "metadata.shelfsync_product_id": "0b6236a5-084e-4ddd-8a68-4aa6052ec8f3"}', '{"2c17bb49-496a-4fb7-9c5b-937d3c67c219": {"active": true, "labels": {}, "meter_id": null, "moved_key": null, "stripe_id": "price_98c0c290f57940eae31c", "without_preset": []}}', '{}', '{}', false, false, NULL, '[]', '{shelfsync:acct_221774a4be0281092d55:61d869cd2bad4103b559ae8704309ed2}', NULL, NULL, 1, '2026-12-25 02:16:39.453259+00', NULL, false, '2026-12-25 02:16:39.197706+00', '{}', '{"parts": {}, "version": 0}', false),
	('87599b7d-28b3-4054-ac93-192f6c5ac8d4', 'acct_221774a4be0281092d55', 'prod_87599b7d28b34054ac93192f6c5ac8d4', '{"name": "Licences", "active": true, "default_price": "price_1bf22b58d25e8ebf13da", "metadata.creator_id": "e40b3d6e-657b-4528-97f7-77b3faadcc26", "metadata.shelfsync_product_id": "87599b7d-28b3-4054-ac93-192f6c5ac8d4"}', '{"name": "Licences", "active": true, "default_price": "price_1bf22b58d25e8ebf13da", "metadata.creator_id": "e40b3d6e-657b-4528-97f7-77b3faadcc26", "metadata.shelfsync_product_id": "87599b7d-28b3-4054-ac93-192f6c5ac8d4"}', '{"f8984b1e-7816-43df-8054-9c3e0aec1f65": {"active": true, "labels": {}, "meter_id": null, "moved_key": null, "stripe_id": "price_1bf22b58d25e8ebf13da", "without_preset": []}}', '{}', '{}', false, false, NULL, '[]', '{shelfsync:acct_221774a4be0281092d55:661123e366f8473a99240164cb704c30}', NULL, NULL, 1, '2026-12-25 02:16:39.453259+00', NULL, false, '2026-12-25 02:16:39.215956+00', '{}', '{"parts": {}, "version": 0}', false),
	('fc7e6155-9c60-49a3-89ea-574803b05ca8', 'acct_221774a4be0281092d55', 'prod_fc7e61559c6049a389ea574803b05ca8', '{"name": "Requests, max", "active": true, "unit_label": "requests", "default_price": "price_31e39a78dd62fa49a1b0", "metadata.creator_id": "e40b3d6e-657b-4528-97f7-77b3faadcc26", "metadata.shelfsync_product_id": "fc7e6155-9c60-49a3-89ea-574803b05ca8"}', '{"name": "Requests, max", "active": true, "unit_label": "requests", "default_price": "price_31e39a78dd62fa49a1b0", "metadata.creator_id": "e40b3d6e-657b-4528-97f7-77b3faadcc26", "metadata.shelfsync_product_id": "fc7e6155-9c60-49a3-89ea-574803b05ca8"}', '{"ee993f52-e334-491f-a286-c26141e98192": {"active": true, "labels": {}, "meter_id": "mtr_5a99e040c0e2d2459b7a", "moved_key": null, "stripe_id": "price_31e39a78dd62fa49a1b0", "without_preset": []}}', '{"mtr_5a99e040c0e2d2459b7a": {"active": true, "created": 1798164999, "formula": "last", "windowed": false, "value_key": "value", "event_name": "shelfsync_fc7e61559c6049a389ea574803b05ca8_last", "customer_key": "stripe_customer_id"}}', '{}', false, false, NULL, '[]', '{shelfsync:acct_221774a4be0281092d55:8a9a44659590433eb53c88798f98e5a7,shelfsync:acct_221774a4be0281092d55:01212dd1aa24480bad8b366c2ed73357,shelfsync:acct_221774a4be0281092d55:70c92fc2f04f44659a4d4062c7829150,shelfsync:acct_221774a4be0281092d55:e22456a6f0c5474bb61694b8495e7d09}', NULL, NULL, 1, '2026-12-25 02:16:39.453259+00', NULL, false, '2026-12-25 02:16:39.275172+00', '{}', '{"parts": {}, "version": 0}', false),
	('19a19179-0ff1-4c2c-9b33-1a9ff5e9f91d', 'acct_221774a4be0281092d55', 'prod_19a191790ff14c2c9b331a9ff5e9f91d', '{"name": "Requests, last_during_period", "active": true, "unit_label": "requests", "default_price": "price_4ed93478912286dc8a50", "metadata.creator_id": "e40b3d6e-657b-4528-97f7-77b3faadcc26", "metadata.shelfsync_product_id": "19a19179-0ff1-4c2c-9b33-1a9ff5e9f91d"}', '{"name": "Requests, last_during_period", "active": true, "unit_label": "requests", "default_price": "price_4ed93478912286dc8a50", "metadata.creator_id": "e40b3d6e-657b-4528-97f7-77b3faadcc26", "metadata.shelfsync_product_id": "19a19179-0ff1-4c2c-9b33-1a9ff5e9f91d"}', '{"e06a90ac-2812-4a18-913b-307ab6f88087": {"active": true, "labels": {}, "meter_id": "mtr_76ba445c5c360f07f417", "moved_key": null, "stripe_id": "price_4ed93478912286dc8a50", "without_preset": []}}', '{"mtr_76ba445c5c360f07f417": {"active": true, "created": 1798164999, "formula": "last", "windowed": false, "value_key": "value", "event_name": "shelfsync_19a191790ff14c2c9b331a9ff5e9f91d_last", "customer_key": "stripe_customer_id"}}', '{}', false, false, NULL, '[]', '{shelfsync:acct_221774a4be0281092d55:4baf6bb15b094abb85a4b12e0deb8a33,shelfsync:acct_221774a4be0281092d55:e9b477c59d8a45ab8efdd4898b4beeb6,shelfsync:acct_221774a4be0281092d55:d545ca36b70b4064958019b757321b9b,shelfsync:acct_221774a4be0281092d55:f4819c3a5f1740de996c57f58c1a1456}', NULL, NULL, 1, '2026-12-25 02:16:39.453259+00', NULL, false, '2026-12-25 02:16:39.324804+00', '{}', '{"parts": {}, "version": 0}', false),
	('e06db5af-0751-464e-a1b6-6b4bf2b009c3', 'acct_221774a4be0281092d55', 'prod_e06db5af0751464ea1b66b4bf2b009c3', '{"name": "Deleted", "active": false, "metadata.creator_id": "e40b3d6e-657b-4528-97f7-77b3faadcc26", "metadata.shelfsync_product_id": "e06db5af-0751-464e-a1b6-6b4bf2b009c3"}', '{"name": "Deleted", "active": false, "metadata.creator_id": "e40b3d6e-657b-4528-97f7-77b3faadcc26", "metadata.shelfsync_product_id": "e06db5af-0751-464e-a1b6-6b4bf2b009c3"}', '{"4f1cefbc-15a0-43e6-9cce-686969cf2c7d": {"active": false, "labels": {}, "meter_id": null, "moved_key": null, "stripe_id": "price_a8b4cae743cb0ada0a16", "without_preset": []}}', '{}', '{}', false, false, NULL, '[]', '{shelfsync:acct_221774a4be0281092d55:fe5cb71286314ac9943a2cf6d4b60cc0,shelfsync:acct_221774a4be0281092d55:0459605869714403b2b05153da7bca7a,shelfsync:acct_221774a4be0281092d55:2d04c51eda2b42b9a6a9bdcfef689151}', '{"key": "shelfsync:acct_221774a4be0281092d55:0459605869714403b2b05153da7bca7a", "fields": {"active": true}}', NULL, 2, '2026-12-25 02:16:39.685392+00', NULL, false, '2026-12-25 02:16:39.629437+00', '{}', '{"parts": {}, "version": 0}', false),
	('55203cd9-442b-4689-bda1-f59b586cc560', 'acct_221774a4be0281092d55', 'prod_55203cd9442b4689bda1f59b586cc560', '{"name": "Draft", "active": false, "default_price": "price_8a0ef43052e63558d4ea", "metadata.creator_id": "e40b3d6e-657b-4528-97f7-77b3faadcc26", "metadata.shelfsync_product_id": "55203cd9-442b-4689-bda1-f59b586cc560"}', '{"name": "Draft", "active": false, "default_price": "price_8a0ef43052e63558d4ea", "metadata.creator_id": "e40b3d6e-657b-4528-97f7-77b3faadcc26", "metadata.shelfsync_product_id": "55203cd9-442b-4689-bda1-f59b586cc560"}', '{"0c75c125-3ecb-4ae6-9f76-f46849b38ff0": {"active": true, "labels": {}, "meter_id": null, "moved_key": null, "stripe_id": "price_8a0ef43052e63558d4ea", "without_preset": []}}', '{}', '{}', false, false, NULL, '[]', '{shelfsync:acct_221774a4be0281092d55:d5a77d54fcc24d8ebaeb16b15c9db893}', NULL, NULL, 1, '2026-12-25 02:16:39.453259+00', NULL, false, '2026-12-25 02:16:39.345808+00', '{}', '{"parts": {}, "version": 0}', false),
	('db70bc1d-de99-4719-9842-56ad0b3b989b', 'acct_221774a4be0281092d55', 'prod_db70bc1dde994719984256ad0b3b989b', '{"name": "Archived", "active": false, "default_price": "price_19df5ad2d2e391654461", "metadata.creator_id": "e40b3d6e-657b-4528-97f7-77b3faadcc26", "metadata.shelfsync_product_id": "db70bc1d-de99-4719-9842-56ad0b3b989b"}', '{"name": "Archived", "active": false, "default_price": "price_19df5ad2d2e391654461", "metadata.creator_id": "e40b3d6e-657b-4528-97f7-77b3faadcc26", "metadata.shelfsync_product_id": "db70bc1d-de99-4719-9842-56ad0b3b989b"}', '{"283c33eb-c754-4707-a222-6c621a1c2c52": {"active": true, "labels": {}, "meter_id": null, "moved_key": null, "stripe_id": "price_19df5ad2d2e391654461", "without_preset": []}}', '{}', '{}', false, false, NULL, '[]', '{shelfsync:acct_221774a4be0281092d55:c77dd07c9f274066bfc15a2c6908887b,shelfsync:acct_221774a4be0281092d55:92d36a5152364fcdb64c72b85cefaef2}', '{"key": "shelfsync:acct_221774a4be0281092d55:92d36a5152364fcdb64c72b85cefaef2", "fields": {"active": true}}', NULL, 2, '2026-12-25 02:16:39.548828+00', NULL, false, '2026-12-25 02:16:39.511045+00', '{}', '{"parts": {}, "version": 0}', false),
	('40354ffe-80ce-47ea-bd7d-400866ab7b28', 'acct_221774a4be0281092d55', 'prod_40354ffe80ce47eabd7d400866ab7b28', '{"name": "Edited in Stripe", "active": true, "default_price": "price_b4501fa37f9d0ec15e53", "metadata.creator_id": "e40b3d6e-657b-4528-97f7-77b3faadcc26", "metadata.shelfsync_product_id": "40354ffe-80ce-47ea-bd7d-400866ab7b28"}', '{"name": "Edited in Stripe", "active": true, "default_price": "price_b4501fa37f9d0ec15e53", "metadata.creator_id": "e40b3d6e-657b-4528-97f7-77b3faadcc26", "metadata.shelfsync_product_id": "40354ffe-80ce-47ea-bd7d-400866ab7b28"}', '{"2619a374-e347-4462-ba53-4d9cf45a9721": {"active": true, "labels": {}, "meter_id": null, "moved_key": null, "stripe_id": "price_b4501fa37f9d0ec15e53", "without_preset": []}}', '{}', '{}', false, false, NULL, '[]', '{shelfsync:acct_221774a4be0281092d55:a240965560954c9c804fcad8e0631bbf}', NULL, NULL, 2, '2026-12-25 02:16:39.685392+00', NULL, false, '2026-12-25 02:16:39.880735+00', '{}', '{"parts": {}, "version": 0}', false),
	('0ff91485-40b5-4ed2-b0be-b8460c150ab5', 'acct_221774a4be0281092d55', 'prod_0ff9148540b54ed2b0beb8460c150ab5', NULL, NULL, '{}', '{}', '{}', false, false, NULL, '[{"op": "product.create", "key": "shelfsync:acct_221774a4be0281092d55:9ce3fbd150114aa098c12bb5acde5da5", "sends": 1, "fields": {"name": "Failed", "active": true, "metadata.creator_id": "e40b3d6e-657b-4528-97f7-77b3faadcc26", "metadata.shelfsync_product_id": "0ff91485-40b5-4ed2-b0be-b8460c150ab5"}, "looked": true, "params": {"id": "prod_0ff9148540b54ed2b0beb8460c150ab5", "name": "Failed", "active": true, "metadata": {"creator_id": "e40b3d6e-657b-4528-97f7-77b3faadcc26", "shelfsync_product_id": "0ff91485-40b5-4ed2-b0be-b8460c150ab5"}, "default_price_data": {"currency": "usd", "metadata": {"shelfsync_price_id": "5d885ed9-6c8b-4e30-a0f4-bec4711ef9ff"}, "unit_amount": 1500}}, "target": null, "version": 1, "price_id": "5d885ed9-6c8b-4e30-a0f4-bec4711ef9ff", "started_at": "2026-12-25T02:16:39.917605Z"}]', '{}', NULL, NULL, NULL, NULL, NULL, false, '2026-12-25 02:16:39.9566+00', '{}', '{"parts": {"this product": null}, "version": 0}', false),
	('6b1975cf-1a5d-4045-959e-b12e936f76a1', 'acct_221774a4be0281092d55', 'prod_6b1975cf1a5d4045959eb12e936f76a1', '{"name": "No price yet", "active": true, "metadata.creator_id": "e40b3d6e-657b-4528-97f7-77b3faadcc26", "metadata.shelfsync_product_id": "6b1975cf-1a5d-4045-959e-b12e936f76a1"}', '{"name": "No price yet", "active": true, "metadata.creator_id": "e40b3d6e-657b-4528-97f7-77b3faadcc26", "metadata.shelfsync_product_id": "6b1975cf-1a5d-4045-959e-b12e936f76a1"}', '{}', '{}', '{}', false, false, NULL, '[]', '{shelfsync:acct_221774a4be0281092d55:ccef06417f784fb686fd9181e9bc48ae}', NULL, NULL, 1, '2026-12-25 02:16:39.798213+00', NULL, false, '2026-12-25 02:16:39.780942+00', '{}', '{"parts": {}, "version": 0}', false),
	('36a12f27-2d5b-447e-b181-b06f3204bfca', 'acct_221774a4be0281092d55', 'prod_36a12f272d5b447eb181b06f3204bfca', '{"name": "Made once", "active": true, "default_price": "price_4d07f9b0a829f3c4ec6f", "metadata.creator_id": "e40b3d6e-657b-4528-97f7-77b3faadcc26", "metadata.shelfsync_product_id": "36a12f27-2d5b-447e-b181-b06f3204bfca"}', '{"name": "Made once", "active": true, "default_price": "price_4d07f9b0a829f3c4ec6f", "metadata.creator_id": "e40b3d6e-657b-4528-97f7-77b3faadcc26", "metadata.shelfsync_product_id": "36a12f27-2d5b-447e-b181-b06f3204bfca"}', '{"e67993a2-f7fb-47a0-a224-dfe51939cf11": {"active": true, "labels": {}, "meter_id": null, "moved_key": null, "stripe_id": "price_4d07f9b0a829f3c4ec6f", "without_preset": []}}', '{}', '{}', false, false, NULL, '[]', '{shelfsync:acct_221774a4be0281092d55:831dab4b7d044308afe090a38e09d00c}', NULL, NULL, 1, '2026-12-25 02:16:40.988795+00', NULL, false, '2026-12-25 02:16:40.883101+00', '{}', '{"parts": {}, "version": 0}', false),
	('38b1ded9-154e-48aa-b06c-9729cc9bd655', 'acct_221774a4be0281092d55', 'prod_38b1ded9154e48aab06c9729cc9bd655', '{"name": "Mapped", "active": true, "default_price": "price_fd890e945c42697818c9", "metadata.creator_id": "e40b3d6e-657b-4528-97f7-77b3faadcc26", "metadata.shelfsync_product_id": "38b1ded9-154e-48aa-b06c-9729cc9bd655"}', '{"name": "Mapped", "active": true, "default_price": "price_fd890e945c42697818c9", "metadata.creator_id": "e40b3d6e-657b-4528-97f7-77b3faadcc26", "metadata.shelfsync_product_id": "38b1ded9-154e-48aa-b06c-9729cc9bd655"}', '{"a122199d-e9b5-4fa4-a866-7c58a713bed7": {"active": true, "labels": {}, "meter_id": null, "moved_key": null, "stripe_id": "price_fd890e945c42697818c9", "without_preset": []}}', '{}', '{}', false, false, NULL, '[]', '{shelfsync:acct_221774a4be0281092d55:5c60ee0ce26246b099d6720d6c81e207}', NULL, NULL, 1, '2026-12-25 02:16:40.988795+00', NULL, false, '2026-12-25 02:16:40.902861+00', '{}', '{"parts": {}, "version": 0}', false),
	('26071a02-1bc9-4abd-bd86-d1de40f634f6', 'acct_221774a4be0281092d55', 'prod_26071a021bc94abdbd86d1de40f634f6', '{"name": "From a file", "active": true, "default_price": "price_13e512e3a336eab505ac", "metadata.creator_id": "e40b3d6e-657b-4528-97f7-77b3faadcc26", "metadata.shelfsync_product_id": "26071a02-1bc9-4abd-bd86-d1de40f634f6"}', '{"name": "From a file", "active": true, "default_price": "price_13e512e3a336eab505ac", "metadata.creator_id": "e40b3d6e-657b-4528-97f7-77b3faadcc26", "metadata.shelfsync_product_id": "26071a02-1bc9-4abd-bd86-d1de40f634f6"}', '{"665a9963-6461-4e37-89b2-c56633f262c9": {"active": true, "labels": {}, "meter_id": null, "moved_key": null, "stripe_id": "price_13e512e3a336eab505ac", "without_preset": []}}', '{}', '{}', false, false, NULL, '[]', '{shelfsync:acct_221774a4be0281092d55:bf880364cc2a4687a296760dcd26cb43}', NULL, NULL, 1, '2026-12-25 02:16:40.988795+00', NULL, false, '2026-12-25 02:16:40.960787+00', '{}', '{"parts": {}, "version": 0}', false),
	('06daa4e1-a5af-44ce-a2db-5dd2041c5c43', 'acct_ff22863f0f9cad15bc3c', 'prod_06daa4e1a5af44cea2db5dd2041c5c43', '{"name": "Unheld prices", "active": true, "default_price": "price_290d4fdb9ccc9e7b8204", "metadata.creator_id": "d03a3b89-6e84-467c-b320-b128a4040926", "metadata.shelfsync_product_id": "06daa4e1-a5af-44ce-a2db-5dd2041c5c43"}', '{"name": "Unheld prices", "active": true, "default_price": "price_290d4fdb9ccc9e7b8204", "metadata.creator_id": "d03a3b89-6e84-467c-b320-b128a4040926", "metadata.shelfsync_product_id": "06daa4e1-a5af-44ce-a2db-5dd2041c5c43"}', '{"006f1a62-6ec1-4142-8c1e-91d92196953e": {"active": true, "labels": {}, "meter_id": null, "moved_key": null, "stripe_id": "price_290d4fdb9ccc9e7b8204", "without_preset": []}, "c40507cc-f7b5-4e2b-a01f-bfbbcc7c3300": {"active": true, "labels": {}, "meter_id": null, "moved_key": null, "stripe_id": "price_0332f4445babc6004742", "without_preset": []}}', '{"mtr_776d939e31ac06d0b076": {"active": true, "created": 1798165001, "formula": "count", "windowed": false, "value_key": "value", "event_name": "visits", "customer_key": "stripe_customer_id"}}', '{"price_ad84355f8facc9c9cff7": "Stripe price price_ad84355f8facc9c9cff7 is left alone, because it has no meter that sums usage or takes the last value"}', false, false, NULL, '[]', '{shelfsync:acct_ff22863f0f9cad15bc3c:bb8d359d9b03484abbe2ab6de95bd3a4,shelfsync:acct_ff22863f0f9cad15bc3c:d06ed04257b9451f8744394b4788060b}', NULL, NULL, 1, '2026-12-25 02:16:41.089581+00', NULL, false, '2026-12-25 02:16:41.2295+00', '{"price_ad84355f8facc9c9cff7": {"currency": "usd", "nickname": null, "product_type": "usage_based", "billing_interval": "month", "billing_interval_count": 1}}', '{"parts": {}, "version": 0}', false),
	('dbc5c35c-61f3-42f3-abfe-e9535685c606', 'acct_362c9099167eeec6ad2e', 'prod_dbc5c35c61f342f3abfee9535685c606', '{"name": "Doubted price", "active": true, "default_price": "price_b49a922c3a21ff3618f2", "metadata.creator_id": "174c70f9-05f0-4ac0-a506-cbf21f86a05f", "metadata.shelfsync_product_id": "dbc5c35c-61f3-42f3-abfe-e9535685c606"}', '{"name": "Doubted price", "active": true, "default_price": "price_b49a922c3a21ff3618f2", "metadata.creator_id": "174c70f9-05f0-4ac0-a506-cbf21f86a05f", "metadata.shelfsync_product_id": "dbc5c35c-61f3-42f3-abfe-e9535685c606"}', '{"56d20ad5-33ab-4489-8f8e-ef303f85dad4": {"active": true, "labels": {}, "meter_id": null, "moved_key": null, "stripe_id": "price_b49a922c3a21ff3618f2", "without_preset": []}}', '{}', '{}', false, false, NULL, '[{"op": "price.create", "key": "shelfsync:acct_362c9099167eeec6ad2e:1cac1e037f6f4866a9772167d4b10b64", "sends": 2, "fields": {}, "looked": false, "params": {"product": "prod_dbc5c35c61f342f3abfee9535685c606", "currency": "usd", "metadata": {"shelfsync_price_id": "2abaa89d-585e-450a-90b5-a6b1a99e24a9"}, "lookup_key": "shelfsync_2abaa89d585e450a90b5a6b1a99e24a9", "unit_amount": 2200}, "target": null, "version": 2, "price_id": "2abaa89d-585e-450a-90b5-a6b1a99e24a9", "started_at": "2026-12-25T02:16:46.042972Z"}]', '{shelfsync:acct_362c9099167eeec6ad2e:90c2ab0faba5494d94731addde562537}', NULL, NULL, 1, NULL, NULL, false, '2026-12-25 02:16:46.107432+00', '{}', '{"parts": {}, "version": 0}', false),
	('633ba2d6-864a-4d03-aa16-2917f2b0f493', 'acct_362c9099167eeec6ad2e', 'prod_633ba2d6864a4d03aa162917f2b0f493', '{"name": "Lost price", "active": true, "default_price": "price_b33bafe9d257a5476e85", "metadata.creator_id": "174c70f9-05f0-4ac0-a506-cbf21f86a05f", "metadata.shelfsync_product_id": "633ba2d6-864a-4d03-aa16-2917f2b0f493"}', '{"name": "Lost price", "active": true, "default_price": "price_b33bafe9d257a5476e85", "metadata.creator_id": "174c70f9-05f0-4ac0-a506-cbf21f86a05f", "metadata.shelfsync_product_id": "633ba2d6-864a-4d03-aa16-2917f2b0f493"}', '{"bdda1213-d25c-4f59-989c-5ed067eadec5": {"active": true, "labels": {}, "meter_id": null, "moved_key": null, "stripe_id": "price_b33bafe9d257a5476e85", "without_preset": []}}', '{}', '{}', false, false, '{"op": "price.create", "key": "shelfsync:acct_362c9099167eeec6ad2e:50362b5b8de945dcad0b02cd0886a851", "sends": 1, "fields": {}, "looked": false, "params": {"product": "prod_633ba2d6864a4d03aa162917f2b0f493", "currency": "usd", "metadata": {"shelfsync_price_id": "3ac4c4b7-73d5-4359-a81d-5489bd2c9bff"}, "lookup_key": "shelfsync_3ac4c4b773d54359a81d5489bd2c9bff", "unit_amount": 2100}, "target": null, "version": 2, "price_id": "3ac4c4b7-73d5-4359-a81d-5489bd2c9bff", "started_at": "2026-12-25T02:16:45.952235Z"}', '[]', '{shelfsync:acct_362c9099167eeec6ad2e:3342804d09e24cc7b68286ad820c635b,shelfsync:acct_362c9099167eeec6ad2e:50362b5b8de945dcad0b02cd0886a851}', NULL, NULL, 1, NULL, NULL, false, '2026-12-25 02:16:45.964805+00', '{}', '{"parts": {}, "version": 0}', false),
	('a62dc6bd-cef5-463d-a63d-fa4b12caabeb', 'acct_362c9099167eeec6ad2e', 'prod_a62dc6bdcef5463da63dfa4b12caabeb', '{"name": "Cued", "active": true, "default_price": "price_15f6816fe7b614d7dcc2", "metadata.creator_id": "174c70f9-05f0-4ac0-a506-cbf21f86a05f", "metadata.shelfsync_product_id": "a62dc6bd-cef5-463d-a63d-fa4b12caabeb"}', '{"name": "Cued", "active": true, "default_price": "price_15f6816fe7b614d7dcc2", "metadata.creator_id": "174c70f9-05f0-4ac0-a506-cbf21f86a05f", "metadata.shelfsync_product_id": "a62dc6bd-cef5-463d-a63d-fa4b12caabeb"}', '{"ccf8a2a9-4f12-459b-8cc8-d66f28f1f9d3": {"active": true, "labels": {}, "meter_id": null, "moved_key": null, "stripe_id": "price_15f6816fe7b614d7dcc2", "without_preset": []}}', '{}', '{}', false, false, NULL, '[]', '{shelfsync:acct_362c9099167eeec6ad2e:92325ea226454210a093a07c733497be}', NULL, NULL, 1, '2026-12-25 02:16:41.526332+00', '2026-12-25 02:16:45.856984+00', false, '2026-12-25 02:16:41.506914+00', '{}', '{"parts": {}, "version": 0}', false),
	('f40b4242-f380-4665-bab4-b540ef05c336', 'acct_362c9099167eeec6ad2e', 'prod_f40b4242f3804665bab4b540ef05c336', '{"name": "Unheard", "active": true, "default_price": "price_70f6884a19d49220ab26", "metadata.creator_id": "174c70f9-05f0-4ac0-a506-cbf21f86a05f", "metadata.shelfsync_product_id": "f40b4242-f380-4665-bab4-b540ef05c336"}', '{"name": "Unheard", "active": true, "default_price": "price_70f6884a19d49220ab26", "metadata.creator_id": "174c70f9-05f0-4ac0-a506-cbf21f86a05f", "metadata.shelfsync_product_id": "f40b4242-f380-4665-bab4-b540ef05c336"}', '{"9f313378-78b7-4a1f-a18e-84b972306a40": {"active": true, "labels": {}, "meter_id": null, "moved_key": null, "stripe_id": "price_70f6884a19d49220ab26", "without_preset": []}}', '{}', '{}', false, false, NULL, '[]', '{shelfsync:acct_362c9099167eeec6ad2e:546fbfab32154745b07331b7810fec70}', NULL, NULL, 1, '2026-12-25 02:16:41.597434+00', NULL, false, '2026-12-25 02:16:41.575066+00', '{}', '{"parts": {}, "version": 0}', false),
	('2a366d77-e711-45be-be70-0638bd829358', 'acct_07374f67eb95d4e64cb2', 'prod_2a366d77e71145bebe700638bd829358', '{"name": "Paused edit", "active": true, "default_price": "price_0c6415c50b67a6ab4454", "metadata.creator_id": "568f65bc-ed14-4bd1-9cc1-c0929a49053a", "metadata.shelfsync_product_id": "2a366d77-e711-45be-be70-0638bd829358"}', '{"name": "Paused edit", "active": true, "default_price": "price_0c6415c50b67a6ab4454", "metadata.creator_id": "568f65bc-ed14-4bd1-9cc1-c0929a49053a", "metadata.shelfsync_product_id": "2a366d77-e711-45be-be70-0638bd829358"}', '{"ce333635-546a-418b-9624-37bb2e5ece92": {"active": true, "labels": {}, "meter_id": null, "moved_key": null, "stripe_id": "price_0c6415c50b67a6ab4454", "without_preset": []}}', '{}', '{}', false, false, NULL, '[]', '{shelfsync:acct_07374f67eb95d4e64cb2:4b9018d141454c119506e356c958d645}', NULL, NULL, 1, '2026-12-25 02:16:41.690845+00', NULL, false, '2026-12-25 02:16:41.674919+00', '{}', '{"parts": {}, "version": 0}', false),
	('2a366d77-e711-45be-be70-0638bd829358', 'acct_f16d5675b356c11b4a19', 'prod_2a366d77e71145bebe700638bd829358', '{"name": "Paused edit", "active": true, "default_price": "price_c7c3e2bb79dd24de8f28", "metadata.creator_id": "568f65bc-ed14-4bd1-9cc1-c0929a49053a", "metadata.shelfsync_product_id": "2a366d77-e711-45be-be70-0638bd829358"}', '{"name": "Paused edit", "active": true, "default_price": "price_c7c3e2bb79dd24de8f28", "metadata.creator_id": "568f65bc-ed14-4bd1-9cc1-c0929a49053a", "metadata.shelfsync_product_id": "2a366d77-e711-45be-be70-0638bd829358"}', '{"ce333635-546a-418b-9624-37bb2e5ece92": {"active": true, "labels": {}, "meter_id": null, "moved_key": null, "stripe_id": "price_c7c3e2bb79dd24de8f28", "without_preset": []}}', '{}', '{}', false, false, NULL, '[]', '{shelfsync:acct_f16d5675b356c11b4a19:27c0f9cc60834646b666e16f2cb137d1}', NULL, NULL, 1, NULL, NULL, false, '2026-12-25 02:16:46.182899+00', '{}', '{"parts": {}, "version": 0}', false),
	('0672f979-94e2-4c63-8939-be58863d5f8f', 'acct_ad26c5f63d24f6884aa8', 'prod_0672f97994e24c638939be58863d5f8f', '{"name": "First", "active": true, "default_price": "price_0980ad93e26a37554863", "metadata.creator_id": "e2a52530-1906-4b71-b406-055879266a70", "metadata.shelfsync_product_id": "0672f979-94e2-4c63-8939-be58863d5f8f"}', '{"name": "First", "active": true, "default_price": "price_0980ad93e26a37554863", "metadata.creator_id": "e2a52530-1906-4b71-b406-055879266a70", "metadata.shelfsync_product_id": "0672f979-94e2-4c63-8939-be58863d5f8f"}', '{"299676f3-5568-4dfc-83e9-c927bc493643": {"active": true, "labels": {}, "meter_id": null, "moved_key": null, "stripe_id": "price_0980ad93e26a37554863", "without_preset": []}}', '{}', '{}', false, false, NULL, '[]', '{shelfsync:acct_ad26c5f63d24f6884aa8:a8befc703aca403a87d1c32e902feca1}', NULL, NULL, 1, '2026-12-25 02:16:41.841146+00', NULL, false, '2026-12-25 02:16:41.82188+00', '{}', '{"parts": {}, "version": 0}', false),
	('85c5d961-52b4-489b-8702-2383c40210df', 'acct_ad26c5f63d24f6884aa8', 'prod_85c5d96152b4489b87022383c40210df', '{"name": "Second", "active": true, "default_price": "price_bb12ebad918335ef2d1f", "metadata.creator_id": "e2a52530-1906-4b71-b406-055879266a70", "metadata.shelfsync_product_id": "85c5d961-52b4-489b-8702-2383c40210df"}', '{"name": "Second", "active": true, "default_price": "price_bb12ebad918335ef2d1f", "metadata.creator_id": "e2a52530-1906-4b71-b406-055879266a70", "metadata.shelfsync_product_id": "85c5d961-52b4-489b-8702-2383c40210df"}', '{"b7c933b8-993d-4930-bc5f-5d4b0785dd1a": {"active": true, "labels": {}, "meter_id": null, "moved_key": null, "stripe_id": "price_bb12ebad918335ef2d1f", "without_preset": []}}', '{}', '{}', false, false, NULL, '[]', '{shelfsync:acct_ad26c5f63d24f6884aa8:37f800f3f30d47ec853954fd621b9a0a}', NULL, NULL, 1, '2026-12-25 02:16:41.91504+00', NULL, false, '2026-12-25 02:16:41.898883+00', '{}', '{"parts": {}, "version": 0}', false),
	('902d6c45-1105-4e41-ae44-77d9889f888e', 'acct_1b48734c853c31087bc0', 'prod_902d6c4511054e41ae4477d9889f888e', '{"name": "Drifted", "active": true, "default_price": "price_13cf3d9956a4196bac2d", "metadata.creator_id": "4eab57a4-2c40-444e-8055-5f4a64dd2512", "metadata.shelfsync_product_id": "902d6c45-1105-4e41-ae44-77d9889f888e"}', '{"name": "Drifted", "active": true, "default_price": "price_13cf3d9956a4196bac2d", "metadata.creator_id": "4eab57a4-2c40-444e-8055-5f4a64dd2512", "metadata.shelfsync_product_id": "902d6c45-1105-4e41-ae44-77d9889f888e"}', '{"202b5561-caaf-49cd-8b74-01c505e5aca8": {"active": true, "labels": {}, "meter_id": null, "moved_key": null, "stripe_id": "price_13cf3d9956a4196bac2d", "without_preset": []}}', '{}', '{}', false, false, NULL, '[]', '{shelfsync:acct_1b48734c853c31087bc0:99d5b93274f3412e90df477edc38521f}', NULL, NULL, 1, '2026-12-25 02:16:42.075589+00', NULL, false, '2026-12-25 02:16:42.059784+00', '{}', '{"parts": {}, "version": 0}', false),
	('df59f0d1-a6b4-4fed-af6c-97caa7219ee6', 'acct_afc74e9d16d71440a1fc', 'prod_df59f0d1a6b44fedaf6c97caa7219ee6', '{"name": "Swept", "active": true, "default_price": "price_11398eef08456df87870", "metadata.creator_id": "18ade208-a47f-4056-9072-f8d72b7daef1", "metadata.shelfsync_product_id": "df59f0d1-a6b4-4fed-af6c-97caa7219ee6"}', '{"name": "Swept", "active": true, "default_price": "price_11398eef08456df87870", "metadata.creator_id": "18ade208-a47f-4056-9072-f8d72b7daef1", "metadata.shelfsync_product_id": "df59f0d1-a6b4-4fed-af6c-97caa7219ee6"}', '{"fd7e591c-1d20-404d-bc2c-b68576063809": {"active": true, "labels": {}, "meter_id": null, "moved_key": null, "stripe_id": "price_11398eef08456df87870", "without_preset": []}}', '{}', '{}', false, false, NULL, '[]', '{shelfsync:acct_afc74e9d16d71440a1fc:f0f8abf5714d482a83f5c92105f85ea5}', '{"key": "shelfsync:acct_afc74e9d16d71440a1fc:13c9b45b38de449dbcaf627222ab4f3a", "fields": {"description": null}}', NULL, 1, NULL, NULL, false, '2026-12-25 02:16:46.649243+00', '{}', '{"parts": {}, "version": 0}', false),
	('28fe918d-9c7f-4e6f-8892-00ce5c2fb439', 'acct_fbe8d83b3dcaaf2e0a71', 'prod_28fe918d9c7f4e6f889200ce5c2fb439', '{"name": "Compared", "active": true, "default_price": "price_307ea2c3dac27d2ad330", "metadata.creator_id": "25d87980-746e-4deb-a86c-20b3b4cd9131", "metadata.shelfsync_product_id": "28fe918d-9c7f-4e6f-8892-00ce5c2fb439"}', '{"name": "Compared", "active": true, "default_price": "price_307ea2c3dac27d2ad330", "metadata.creator_id": "25d87980-746e-4deb-a86c-20b3b4cd9131", "metadata.shelfsync_product_id": "28fe918d-9c7f-4e6f-8892-00ce5c2fb439"}', '{"71157d6e-ea81-4cdb-834b-b24f0f9be41b": {"active": true, "labels": {}, "meter_id": null, "moved_key": null, "stripe_id": "price_307ea2c3dac27d2ad330", "without_preset": []}}', '{}', '{}', false, false, NULL, '[]', '{shelfsync:acct_fbe8d83b3dcaaf2e0a71:9d77c1ce43394112a63499d1cd9fb7dd}', NULL, NULL, 1, '2026-12-25 02:16:42.247807+00', NULL, false, '2026-12-25 02:16:42.231288+00', '{}', '{"parts": {}, "version": 0}', false),
	('2d2ba520-5c2a-4f23-89a1-6cb3a58988ad', 'acct_2ba1efd581c0e03c3b59', 'prod_2d2ba5205c2a4f2389a16cb3a58988ad', '{"name": "Plan", "active": true, "default_price": "price_ca39b6f0d293b59b9e41", "metadata.creator_id": "ba0abb6e-2f02-4108-87b5-66164ad32b1b", "metadata.shelfsync_product_id": "2d2ba520-5c2a-4f23-89a1-6cb3a58988ad"}', '{"name": "Plan", "active": true, "default_price": "price_ca39b6f0d293b59b9e41", "metadata.creator_id": "ba0abb6e-2f02-4108-87b5-66164ad32b1b", "metadata.shelfsync_product_id": "2d2ba520-5c2a-4f23-89a1-6cb3a58988ad"}', '{"54e5ded7-185c-4d85-8340-24883659374c": {"active": false, "labels": {}, "meter_id": null, "moved_key": null, "stripe_id": "price_435c0ad197b81d87fae9", "without_preset": []}, "f1f76893-4906-4470-82ac-d4847f05ac2a": {"active": true, "labels": {}, "meter_id": null, "moved_key": null, "stripe_id": "price_ca39b6f0d293b59b9e41", "without_preset": []}}', '{}', '{}', false, false, NULL, '[]', '{shelfsync:acct_2ba1efd581c0e03c3b59:4a32dbf7d046402fbff893c9c45ed8d4,shelfsync:acct_2ba1efd581c0e03c3b59:00260e51b4a248e19ddfda4d323a30b9,shelfsync:acct_2ba1efd581c0e03c3b59:a19afc0738084b8680ac7be01c2e16df,shelfsync:acct_2ba1efd581c0e03c3b59:05db628279e043789675e9c1d58726f9}', NULL, NULL, 2, '2026-12-25 02:16:43.707503+00', NULL, false, '2026-12-25 02:16:43.318142+00', '{}', '{"parts": {}, "version": 0}', false),
	('3a0d5460-a4d4-4f77-aae1-66c4ca95a0c0', 'acct_2ba1efd581c0e03c3b59', 'prod_3a0d5460a4d44f77aae166c4ca95a0c0', '{"name": "Dunned", "active": true, "default_price": "price_09e78ecf78c84fd0fe22", "metadata.creator_id": "ba0abb6e-2f02-4108-87b5-66164ad32b1b", "metadata.shelfsync_product_id": "3a0d5460-a4d4-4f77-aae1-66c4ca95a0c0"}', '{"name": "Dunned", "active": true, "default_price": "price_09e78ecf78c84fd0fe22", "metadata.creator_id": "ba0abb6e-2f02-4108-87b5-66164ad32b1b", "metadata.shelfsync_product_id": "3a0d5460-a4d4-4f77-aae1-66c4ca95a0c0"}', '{"d1de3dba-e900-4466-af8f-140428bfb91b": {"active": true, "labels": {}, "meter_id": null, "moved_key": null, "stripe_id": "price_09e78ecf78c84fd0fe22", "without_preset": []}}', '{}', '{}', false, false, NULL, '[]', '{shelfsync:acct_2ba1efd581c0e03c3b59:dcead7ae1b394a17b8b3e0bd0aad3af6}', NULL, NULL, 1, '2026-12-25 02:16:42.404414+00', NULL, false, '2026-12-25 02:16:42.375054+00', '{}', '{"parts": {}, "version": 0}', false),
	('8eda2100-6834-4f9e-94a9-08b753aba085', 'acct_2ba1efd581c0e03c3b59', 'prod_8eda210068344f9e94a908b753aba085', '{"name": "Calls", "active": true, "default_price": "price_20031a5c11ed39d074bf", "metadata.creator_id": "ba0abb6e-2f02-4108-87b5-66164ad32b1b", "metadata.shelfsync_product_id": "8eda2100-6834-4f9e-94a9-08b753aba085"}', '{"name": "Calls", "active": true, "default_price": "price_20031a5c11ed39d074bf", "metadata.creator_id": "ba0abb6e-2f02-4108-87b5-66164ad32b1b", "metadata.shelfsync_product_id": "8eda2100-6834-4f9e-94a9-08b753aba085"}', '{"35e905de-0839-4070-bf03-cf4ca9ae3237": {"active": true, "labels": {}, "meter_id": "mtr_f8d9a4cda04fcfa0c832", "moved_key": null, "stripe_id": "price_20031a5c11ed39d074bf", "without_preset": []}}', '{"mtr_f8d9a4cda04fcfa0c832": {"active": true, "created": 1798165002, "formula": "sum", "windowed": false, "value_key": "value", "event_name": "shelfsync_8eda210068344f9e94a908b753aba085_sum", "customer_key": "stripe_customer_id"}}', '{}', false, false, NULL, '[]', '{shelfsync:acct_2ba1efd581c0e03c3b59:bde15dd53ff84283bbb9652e6761743b,shelfsync:acct_2ba1efd581c0e03c3b59:ea08d12919c44e9085d3385a4b590ee2,shelfsync:acct_2ba1efd581c0e03c3b59:bdaae341584948768e3192d7373af579,shelfsync:acct_2ba1efd581c0e03c3b59:54b49528d02542c5b04b6f08e18cdc4f}', NULL, NULL, 1, '2026-12-25 02:16:42.516761+00', NULL, false, '2026-12-25 02:16:42.498532+00', '{}', '{"parts": {}, "version": 0}', false),
	('30cb0598-3661-4bbf-adbf-3fd0a058a71d', 'acct_2ba1efd581c0e03c3b59', 'prod_30cb059836614bbfadbf3fd0a058a71d', '{"name": "Level", "active": true, "default_price": "price_77df86f5178a8bc3c9c3", "metadata.creator_id": "ba0abb6e-2f02-4108-87b5-66164ad32b1b", "metadata.shelfsync_product_id": "30cb0598-3661-4bbf-adbf-3fd0a058a71d"}', '{"name": "Level", "active": true, "default_price": "price_77df86f5178a8bc3c9c3", "metadata.creator_id": "ba0abb6e-2f02-4108-87b5-66164ad32b1b", "metadata.shelfsync_product_id": "30cb0598-3661-4bbf-adbf-3fd0a058a71d"}', '{"9320d840-dfab-470f-a318-650b598d7ebd": {"active": true, "labels": {}, "meter_id": "mtr_e3bc14807c3b26ea2a18", "moved_key": null, "stripe_id": "price_77df86f5178a8bc3c9c3", "without_preset": []}}', '{"mtr_e3bc14807c3b26ea2a18": {"active": true, "created": 1798165002, "formula": "last", "windowed": false, "value_key": "value", "event_name": "shelfsync_30cb059836614bbfadbf3fd0a058a71d_last", "customer_key": "stripe_customer_id"}}', '{}', false, false, NULL, '[]', '{shelfsync:acct_2ba1efd581c0e03c3b59:8b828ab3bb4b4923833997257542b444,shelfsync:acct_2ba1efd581c0e03c3b59:07b6cd2ab431450bb1b140804f30c22b,shelfsync:acct_2ba1efd581c0e03c3b59:9a134cc40610451bbc72e281e592c682,shelfsync:acct_2ba1efd581c0e03c3b59:8ffb985264a44d79984d4f7621454a8b}', NULL, NULL, 1, '2026-12-25 02:16:42.599409+00', NULL, false, '2026-12-25 02:16:42.580735+00', '{}', '{"parts": {}, "version": 0}', false),
	('8bddd1ff-7502-4b78-9b4f-5c655378b9e0', 'acct_2ba1efd581c0e03c3b59', 'prod_8bddd1ff75024b789b4f5c655378b9e0', '{"name": "Storage", "active": true, "default_price": "price_75c2533a3141dc0af380", "metadata.creator_id": "ba0abb6e-2f02-4108-87b5-66164ad32b1b", "metadata.shelfsync_product_id": "8bddd1ff-7502-4b78-9b4f-5c655378b9e0"}', '{"name": "Storage", "active": true, "default_price": "price_75c2533a3141dc0af380", "metadata.creator_id": "ba0abb6e-2f02-4108-87b5-66164ad32b1b", "metadata.shelfsync_product_id": "8bddd1ff-7502-4b78-9b4f-5c655378b9e0"}', '{"39e9cf90-26b8-481f-ab56-6885062cf378": {"active": true, "labels": {}, "meter_id": "mtr_783cbe9c8c5a1c4c09e1", "moved_key": null, "stripe_id": "price_75c2533a3141dc0af380", "without_preset": []}, "817eb27c-4664-4e7a-8fd9-a31aad15cd71": {"active": false, "labels": {}, "meter_id": "mtr_783cbe9c8c5a1c4c09e1", "moved_key": null, "stripe_id": "price_4312625e55fc08038b19", "without_preset": []}}', '{"mtr_783cbe9c8c5a1c4c09e1": {"active": true, "created": 1798165002, "formula": "sum", "windowed": false, "value_key": "value", "event_name": "shelfsync_8bddd1ff75024b789b4f5c655378b9e0_sum", "customer_key": "stripe_customer_id"}}', '{}', false, false, NULL, '[]', '{shelfsync:acct_2ba1efd581c0e03c3b59:2aa011a9622b4d3f917fe94c53fc3a64,shelfsync:acct_2ba1efd581c0e03c3b59:f3a593092dd04b4c89592b6f50b51fa2,shelfsync:acct_2ba1efd581c0e03c3b59:7fc3e5c838254d92bd9d5ed0c10ed4bb,shelfsync:acct_2ba1efd581c0e03c3b59:6f1a5ab8838a4ba3ab9103c20ccf9eca,shelfsync:acct_2ba1efd581c0e03c3b59:549c954fe8254bd1bb977b68b193f788,shelfsync:acct_2ba1efd581c0e03c3b59:7251df0604ee4d48b5a23cfdb8688382,shelfsync:acct_2ba1efd581c0e03c3b59:f2d0f7d6e2284066bcdaaf6120c31ace}', NULL, NULL, 2, '2026-12-25 02:16:43.707503+00', NULL, false, '2026-12-25 02:16:43.36291+00', '{}', '{"parts": {}, "version": 0}', false),
	('c5872c2d-e5d1-44f7-ad24-6d194670a8d9', 'acct_4bfcd9aca50aa192c7a3', 'prod_c5872c2de5d144f7ad246d194670a8d9', '{"name": "Guide", "active": true, "default_price": "price_a1b22b4c8d7bd2d6b2c3", "metadata.creator_id": "188cec49-ac0c-4776-8a34-4e220f068746", "metadata.shelfsync_product_id": "c5872c2d-e5d1-44f7-ad24-6d194670a8d9"}', '{"name": "Guide", "active": true, "default_price": "price_a1b22b4c8d7bd2d6b2c3", "metadata.creator_id": "188cec49-ac0c-4776-8a34-4e220f068746", "metadata.shelfsync_product_id": "c5872c2d-e5d1-44f7-ad24-6d194670a8d9"}', '{"e2ab5018-d625-4842-b137-d1412437a277": {"active": true, "labels": {}, "meter_id": null, "moved_key": null, "stripe_id": "price_a1b22b4c8d7bd2d6b2c3", "without_preset": []}}', '{}', '{}', false, false, NULL, '[]', '{shelfsync:acct_4bfcd9aca50aa192c7a3:98837e0b46bb42f982319b8d1d4a2ef9}', NULL, NULL, 1, '2026-12-25 02:16:44.108447+00', NULL, false, '2026-12-25 02:16:44.09351+00', '{}', '{"parts": {}, "version": 0}', false),
	('6ba4c916-b981-42ff-8ec7-345153fdaf74', 'acct_4bfcd9aca50aa192c7a3', 'prod_6ba4c916b98142ff8ec7345153fdaf74', '{"name": "Club", "active": true, "default_price": "price_9ba9f113554960c409c5", "metadata.creator_id": "188cec49-ac0c-4776-8a34-4e220f068746", "metadata.shelfsync_product_id": "6ba4c916-b981-42ff-8ec7-345153fdaf74"}', '{"name": "Club", "active": true, "default_price": "price_9ba9f113554960c409c5", "metadata.creator_id": "188cec49-ac0c-4776-8a34-4e220f068746", "metadata.shelfsync_product_id": "6ba4c916-b981-42ff-8ec7-345153fdaf74"}', '{"8f0718a4-2425-471d-a32b-876c9f09ae21": {"active": true, "labels": {}, "meter_id": null, "moved_key": null, "stripe_id": "price_9ba9f113554960c409c5", "without_preset": []}}', '{}', '{}', false, false, NULL, '[]', '{shelfsync:acct_4bfcd9aca50aa192c7a3:ae7f3265e04146bf8b18aafed3706039}', NULL, NULL, 1, '2026-12-25 02:16:44.160595+00', NULL, false, '2026-12-25 02:16:44.145749+00', '{}', '{"parts": {}, "version": 0}', false),
	('bae607ef-cd75-4f61-8e8f-b6eec85201ed', 'acct_ec2edfa8afeb041f7dd3', 'prod_bae607efcd754f618e8fb6eec85201ed', '{"name": "Raised", "active": true, "default_price": "price_f46878c05bcf1a37bc2a", "metadata.creator_id": "5396c55e-fae8-45d2-8589-4c0de7158cff", "metadata.shelfsync_product_id": "bae607ef-cd75-4f61-8e8f-b6eec85201ed"}', '{"name": "Raised", "active": true, "default_price": "price_f46878c05bcf1a37bc2a", "metadata.creator_id": "5396c55e-fae8-45d2-8589-4c0de7158cff", "metadata.shelfsync_product_id": "bae607ef-cd75-4f61-8e8f-b6eec85201ed"}', '{"bd5eb107-71ae-4e8e-b582-ac4fdf3834c5": {"active": false, "labels": {}, "meter_id": null, "moved_key": null, "stripe_id": "price_25404baaabad61486248", "without_preset": []}, "ef700935-4568-462b-8711-3c62d491d402": {"active": true, "labels": {}, "meter_id": null, "moved_key": null, "stripe_id": "price_f46878c05bcf1a37bc2a", "without_preset": []}}', '{}', '{}', false, false, NULL, '[]', '{shelfsync:acct_ec2edfa8afeb041f7dd3:360866b78abb4010b0d015f81fc12405,shelfsync:acct_ec2edfa8afeb041f7dd3:be8494d77726483ba6849a40a5750749,shelfsync:acct_ec2edfa8afeb041f7dd3:0bb5a3625bef4019adcc8f36010a381f,shelfsync:acct_ec2edfa8afeb041f7dd3:da1331bd87b94d0c9b3def1f2f842765}', NULL, NULL, 2, '2026-12-25 02:16:45.804358+00', NULL, false, '2026-12-25 02:16:45.70194+00', '{}', '{"parts": {}, "version": 0}', false),
	('a883782b-dc0e-4892-9d6f-2947479ad461', 'acct_ec2edfa8afeb041f7dd3', 'prod_a883782bdc0e48929d6f2947479ad461', '{"name": "On sale", "active": true, "default_price": "price_5ba42b9ac10ff2dbfb41", "metadata.creator_id": "5396c55e-fae8-45d2-8589-4c0de7158cff", "metadata.shelfsync_product_id": "a883782b-dc0e-4892-9d6f-2947479ad461"}', '{"name": "On sale", "active": true, "default_price": "price_5ba42b9ac10ff2dbfb41", "metadata.creator_id": "5396c55e-fae8-45d2-8589-4c0de7158cff", "metadata.shelfsync_product_id": "a883782b-dc0e-4892-9d6f-2947479ad461"}', '{"576b0d1a-be19-436b-b096-8a145758edf4": {"active": false, "labels": {}, "meter_id": null, "moved_key": null, "stripe_id": "price_ea8d63a720f20a1b9313", "without_preset": []}, "761654e6-7860-43ee-894c-36f537e78c1d": {"active": true, "labels": {}, "meter_id": null, "moved_key": null, "stripe_id": "price_5ba42b9ac10ff2dbfb41", "without_preset": []}}', '{}', '{}', false, false, NULL, '[]', '{shelfsync:acct_ec2edfa8afeb041f7dd3:454e5af5a16546d7949d6ad7af5a4a44,shelfsync:acct_ec2edfa8afeb041f7dd3:304743c28d8e40cda4a7bc60b4f37cb1,shelfsync:acct_ec2edfa8afeb041f7dd3:3a07ab8d7d6844ec8beabe448452b9f2,shelfsync:acct_ec2edfa8afeb041f7dd3:bf6493f86766400b948b8872c108bf1e}', NULL, NULL, 2, '2026-12-25 02:16:45.804358+00', NULL, false, '2026-12-25 02:16:45.777594+00', '{}', '{"parts": {}, "version": 0}', false),
	('1bad7254-cec3-4148-9a91-f26a784126c9', 'acct_362c9099167eeec6ad2e', 'prod_1bad7254cec341489a91f26a784126c9', '{"name": "Lost meter", "active": true, "metadata.creator_id": "174c70f9-05f0-4ac0-a506-cbf21f86a05f", "metadata.shelfsync_product_id": "1bad7254-cec3-4148-9a91-f26a784126c9"}', '{"name": "Lost meter", "active": true, "metadata.creator_id": "174c70f9-05f0-4ac0-a506-cbf21f86a05f", "metadata.shelfsync_product_id": "1bad7254-cec3-4148-9a91-f26a784126c9"}', '{}', '{}', '{}', false, false, '{"op": "meter.create", "key": "shelfsync:acct_362c9099167eeec6ad2e:a1a5005c4c054a26ab2aa941afbe7bc2", "sends": 1, "fields": {}, "looked": false, "params": {"event_name": "shelfsync_1bad7254cec341489a91f26a784126c9_sum", "display_name": "Lost meter", "value_settings": {"event_payload_key": "value"}, "customer_mapping": {"type": "by_id", "event_payload_key": "stripe_customer_id"}, "default_aggregation": {"formula": "sum"}}, "target": null, "version": 1, "price_id": null, "started_at": "2026-12-25T02:16:45.997420Z"}', '[]', '{shelfsync:acct_362c9099167eeec6ad2e:4047841d86a84cbfb43a27cb33f36412,shelfsync:acct_362c9099167eeec6ad2e:a1a5005c4c054a26ab2aa941afbe7bc2}', NULL, NULL, NULL, NULL, NULL, false, '2026-12-25 02:16:46.008449+00', '{}', '{"parts": {}, "version": 0}', false),
	('babc4b1a-ebee-4443-8178-ea457ca855d4', 'acct_ec2edfa8afeb041f7dd3', 'prod_babc4b1aebee44438178ea457ca855d4', '{"name": "Soon on sale", "active": true, "default_price": "price_6c98148b292904cbec31", "metadata.creator_id": "5396c55e-fae8-45d2-8589-4c0de7158cff", "metadata.shelfsync_product_id": "babc4b1a-ebee-4443-8178-ea457ca855d4"}', '{"name": "Soon on sale", "active": true, "default_price": "price_6c98148b292904cbec31", "metadata.creator_id": "5396c55e-fae8-45d2-8589-4c0de7158cff", "metadata.shelfsync_product_id": "babc4b1a-ebee-4443-8178-ea457ca855d4"}', '{"b1373656-e1f4-4798-90cd-4861431d9eda": {"active": true, "labels": {}, "meter_id": null, "moved_key": null, "stripe_id": "price_6c98148b292904cbec31", "without_preset": []}}', '{}', '{}', false, false, NULL, '[]', '{shelfsync:acct_ec2edfa8afeb041f7dd3:082df03692b1481d9a880ed1b4c30893}', NULL, NULL, 1, '2026-12-25 02:16:45.568617+00', NULL, false, '2026-12-25 02:16:45.548647+00', '{}', '{"parts": {}, "version": 0}', false),
	('4ff9ca6a-36ae-44f0-976c-6af09166ebfc', 'acct_362c9099167eeec6ad2e', 'prod_4ff9ca6a36ae44f0976c6af09166ebfc', NULL, NULL, '{}', '{}', '{}', false, false, '{"op": "product.create", "key": "shelfsync:acct_362c9099167eeec6ad2e:c4a9754599a84e3896bca3e43ea95986", "sends": 1, "fields": {"name": "Lost product", "active": true, "metadata.creator_id": "174c70f9-05f0-4ac0-a506-cbf21f86a05f", "metadata.shelfsync_product_id": "4ff9ca6a-36ae-44f0-976c-6af09166ebfc"}, "looked": false, "params": {"id": "prod_4ff9ca6a36ae44f0976c6af09166ebfc", "name": "Lost product", "active": true, "metadata": {"creator_id": "174c70f9-05f0-4ac0-a506-cbf21f86a05f", "shelfsync_product_id": "4ff9ca6a-36ae-44f0-976c-6af09166ebfc"}, "default_price_data": {"currency": "usd", "metadata": {"shelfsync_price_id": "492af3f4-39b2-4a96-b384-df2890bf98d4"}, "unit_amount": 1500}}, "target": null, "version": 1, "price_id": "492af3f4-39b2-4a96-b384-df2890bf98d4", "started_at": "2026-12-25T02:16:45.919050Z"}', '[]', '{shelfsync:acct_362c9099167eeec6ad2e:c4a9754599a84e3896bca3e43ea95986}', NULL, NULL, NULL, NULL, NULL, false, '2026-12-25 02:16:45.933631+00', '{}', '{"parts": {}, "version": 0}', false),
	('5af0c351-2b93-4f89-8239-f1ace975ce9a', 'acct_f16d5675b356c11b4a19', 'prod_5af0c3512b934f898239f1ace975ce9a', NULL, NULL, '{}', '{}', '{}', false, false, NULL, '[]', '{}', NULL, NULL, NULL, NULL, NULL, false, '2026-12-25 02:16:46.228571+00', '{}', '{"parts": {}, "version": 0}', false);

INSERT INTO public.moves (job_id, account_id, subscription_id, customer_id, product_id, from_stripe_id, to_stripe_id, state, cutoff, on_renewal, period_start, look_at, moved_at, error, counted, changed_at, error_code) VALUES
	('cec1bde6-8f7f-4ab6-b545-c04dc1a8c128', 'acct_2ba1efd581c0e03c3b59', 'sub_0cc17b890ffa989da55d', 'cus_3358714a415df92cc703', '8bddd1ff-7502-4b78-9b4f-5c655378b9e0', 'price_4312625e55fc08038b19', 'price_75c2533a3141dc0af380', 'waiting', NULL, true, 1798165002, 1800843402, NULL, NULL, false, '2026-12-25 02:16:43.794887+00', 'STRIPE_REFUSED'),
	('168103b4-d3b8-4ddc-8a81-40a4963c11c3', 'acct_2ba1efd581c0e03c3b59', 'sub_9cf70a80e24a5361103f', 'cus_a278a0181bd9b88ba224', '2d2ba520-5c2a-4f23-89a1-6cb3a58988ad', 'price_435c0ad197b81d87fae9', 'price_ca39b6f0d293b59b9e41', 'moved', 1798165007, false, 1798165002, 1800843402, 1798165007, NULL, false, '2026-12-25 02:16:47.134571+00', 'STRIPE_REFUSED'),
	('168103b4-d3b8-4ddc-8a81-40a4963c11c3', 'acct_2ba1efd581c0e03c3b59', 'sub_b82dadc6541f78e22db3', 'cus_d8e1bcec85fbc9a20a35', '2d2ba520-5c2a-4f23-89a1-6cb3a58988ad', 'price_435c0ad197b81d87fae9', 'price_ca39b6f0d293b59b9e41', 'moving', 1798165007, false, 1798165002, 1800843402, NULL, NULL, false, '2026-12-25 02:16:47.141503+00', 'STRIPE_REFUSED');

INSERT INTO public.new_changes (seq, creator_id, type, data, urgent, created_at) OVERRIDING SYSTEM VALUE VALUES
	(115, '5396c55e-fae8-45d2-8589-4c0de7158cff', 'connection.updated', '{"state": "connected", "stripe_account_id": "acct_ec2edfa8afeb041f7dd3"}', true, '2026-12-25 02:16:45.370541+00'),
	(116, '5396c55e-fae8-45d2-8589-4c0de7158cff', 'product.created', '{"author": "key:040d3713-a09e-475a-9b09-8530affeab0e", "fields": ["display_on_storefront", "name", "prices", "product_type", "status", "subtype"], "version": 1, "product_id": "bae607ef-cd75-4f61-8e8f-b6eec85201ed"}', true, '2026-12-25 02:16:45.39091+00'),
	(117, '5396c55e-fae8-45d2-8589-4c0de7158cff', 'product.synced', '{"version": 1, "product_id": "bae607ef-cd75-4f61-8e8f-b6eec85201ed", "stripe_product_id": "prod_bae607efcd754f618e8fb6eec85201ed"}', true, '2026-12-25 02:16:45.414363+00'),
	(118, '5396c55e-fae8-45d2-8589-4c0de7158cff', 'product.created', '{"author": "key:040d3713-a09e-475a-9b09-8530affeab0e", "fields": ["display_on_storefront", "name", "prices", "product_type", "status", "subtype"], "version": 1, "product_id": "a883782b-dc0e-4892-9d6f-2947479ad461"}', true, '2026-12-25 02:16:45.460189+00'),
	(119, '5396c55e-fae8-45d2-8589-4c0de7158cff', 'product.synced', '{"version": 1, "product_id": "a883782b-dc0e-4892-9d6f-2947479ad461", "stripe_product_id": "prod_a883782bdc0e48929d6f2947479ad461"}', true, '2026-12-25 02:16:45.487011+00'),
	(120, '5396c55e-fae8-45d2-8589-4c0de7158cff', 'product.created', '{"author": "key:040d3713-a09e-475a-9b09-8530affeab0e", "fields": ["display_on_storefront", "name", "prices", "product_type", "status", "subtype"], "version": 1, "product_id": "babc4b1a-ebee-4443-8178-ea457ca855d4"}', true, '2026-12-25 02:16:45.521873+00'),
	(121, '5396c55e-fae8-45d2-8589-4c0de7158cff', 'product.synced', '{"version": 1, "product_id": "babc4b1a-ebee-4443-8178-ea457ca855d4", "stripe_product_id": "prod_babc4b1aebee44438178ea457ca855d4"}', true, '2026-12-25 02:16:45.547381+00'),
	(122, '5396c55e-fae8-45d2-8589-4c0de7158cff', 'product.updated', '{"author": "key:040d3713-a09e-475a-9b09-8530affeab0e", "fields": ["prices"], "version": 2, "product_id": "bae607ef-cd75-4f61-8e8f-b6eec85201ed"}', false, '2026-12-25 02:16:45.611581+00'),
	(123, '5396c55e-fae8-45d2-8589-4c0de7158cff', 'job.done', '{"failed": 0, "job_id": "0cc1cd85-7065-4d77-9736-192d2703dd10", "succeeded": 1}', true, '2026-12-25 02:16:45.618079+00'),
	(124, '5396c55e-fae8-45d2-8589-4c0de7158cff', 'product.synced', '{"version": 2, "product_id": "bae607ef-cd75-4f61-8e8f-b6eec85201ed", "stripe_product_id": "prod_bae607efcd754f618e8fb6eec85201ed"}', false, '2026-12-25 02:16:45.700778+00'),
	(125, '5396c55e-fae8-45d2-8589-4c0de7158cff', 'product.updated', '{"author": "key:040d3713-a09e-475a-9b09-8530affeab0e", "fields": ["prices"], "version": 2, "product_id": "a883782b-dc0e-4892-9d6f-2947479ad461"}', false, '2026-12-25 02:16:45.729414+00'),
	(126, '5396c55e-fae8-45d2-8589-4c0de7158cff', 'job.done', '{"failed": 0, "job_id": "a98f5705-3fe9-4f15-a70f-1f9d56049bc5", "succeeded": 1}', true, '2026-12-25 02:16:45.734894+00'),
	(127, '5396c55e-fae8-45d2-8589-4c0de7158cff', 'product.synced', '{"version": 2, "product_id": "a883782b-dc0e-4892-9d6f-2947479ad461", "stripe_product_id": "prod_a883782bdc0e48929d6f2947479ad461"}', false, '2026-12-25 02:16:45.776458+00'),
	(128, '174c70f9-05f0-4ac0-a506-cbf21f86a05f', 'product.created', '{"author": "key:2323cd6b-4ec0-4d53-8df0-002d86f20321", "fields": ["display_on_storefront", "name", "prices", "product_type", "status", "subtype"], "version": 1, "product_id": "4ff9ca6a-36ae-44f0-976c-6af09166ebfc"}', true, '2026-12-25 02:16:45.882595+00'),
	(129, '174c70f9-05f0-4ac0-a506-cbf21f86a05f', 'product.updated', '{"author": "key:2323cd6b-4ec0-4d53-8df0-002d86f20321", "fields": ["prices"], "version": 2, "product_id": "633ba2d6-864a-4d03-aa16-2917f2b0f493"}', true, '2026-12-25 02:16:45.894298+00'),
	(130, '174c70f9-05f0-4ac0-a506-cbf21f86a05f', 'product.created', '{"author": "key:2323cd6b-4ec0-4d53-8df0-002d86f20321", "fields": ["display_on_storefront", "name", "prices", "product_type", "status", "subtype"], "version": 1, "product_id": "1bad7254-cec3-4148-9a91-f26a784126c9"}', true, '2026-12-25 02:16:45.903188+00'),
	(131, '174c70f9-05f0-4ac0-a506-cbf21f86a05f', 'product.updated', '{"author": "key:2323cd6b-4ec0-4d53-8df0-002d86f20321", "fields": ["prices"], "version": 2, "product_id": "dbc5c35c-61f3-42f3-abfe-e9535685c606"}', true, '2026-12-25 02:16:46.025776+00'),
	(132, '174c70f9-05f0-4ac0-a506-cbf21f86a05f', 'product.created', '{"author": "key:2323cd6b-4ec0-4d53-8df0-002d86f20321", "fields": ["display_on_storefront", "name", "prices", "product_type", "status", "subtype"], "version": 1, "product_id": "dfea9dad-2411-4c21-8312-04ef13c11e79"}', true, '2026-12-25 02:16:46.120932+00'),
	(133, '568f65bc-ed14-4bd1-9cc1-c0929a49053a', 'product.updated', '{"author": "key:60698cc8-0457-4a70-a3c9-6f36d7d1d026", "fields": ["prices"], "version": 2, "product_id": "2a366d77-e711-45be-be70-0638bd829358"}', true, '2026-12-25 02:16:46.143193+00'),
	(134, '568f65bc-ed14-4bd1-9cc1-c0929a49053a', 'product.created', '{"author": "key:60698cc8-0457-4a70-a3c9-6f36d7d1d026", "fields": ["display_on_storefront", "name", "prices", "product_type", "status", "subtype"], "version": 1, "product_id": "5af0c351-2b93-4f89-8239-f1ace975ce9a"}', true, '2026-12-25 02:16:46.151899+00'),
	(135, '568f65bc-ed14-4bd1-9cc1-c0929a49053a', 'connection.updated', '{"state": "revoked", "stripe_account_id": "acct_f16d5675b356c11b4a19"}', true, '2026-12-25 02:16:46.211869+00'),
	(136, 'e2a52530-1906-4b71-b406-055879266a70', 'product.archived', '{"author": "key:50389b66-89df-4836-971e-72fd1b114763", "fields": ["status"], "version": 2, "product_id": "0672f979-94e2-4c63-8939-be58863d5f8f"}', false, '2026-12-25 02:16:46.411863+00'),
	(137, 'e2a52530-1906-4b71-b406-055879266a70', 'product.created', '{"author": "dashboard", "fields": ["display_on_storefront", "name", "prices", "product_type", "status", "subtype"], "version": 1, "product_id": "efefad98-ec94-4d6e-bb80-9992f7577711"}', false, '2026-12-25 02:16:46.440947+00'),
	(138, '18ade208-a47f-4056-9072-f8d72b7daef1', 'product.updated', '{"author": "key:3574872c-9d41-4022-9ded-a71c85c1f6d4", "fields": ["description"], "version": 2, "product_id": "df59f0d1-a6b4-4fed-af6c-97caa7219ee6"}', true, '2026-12-25 02:16:46.617064+00'),
	(139, '18ade208-a47f-4056-9072-f8d72b7daef1', 'connection.updated', '{"state": "revoked", "stripe_account_id": "acct_afc74e9d16d71440a1fc"}', true, '2026-12-25 02:16:46.656116+00'),
	(140, '18ade208-a47f-4056-9072-f8d72b7daef1', 'connection.updated', '{"state": "connected", "stripe_account_id": "acct_afc74e9d16d71440a1fc"}', true, '2026-12-25 02:16:46.680409+00'),
	(141, '25d87980-746e-4deb-a86c-20b3b4cd9131', 'job.done', '{"failed": 0, "job_id": "f54fe98c-3ab1-46af-b9ac-6387f9ad055f", "succeeded": 2}', true, '2026-12-25 02:16:46.894858+00');

INSERT INTO public.notes (name, value, written_at) VALUES
	('platform_account:b4b9ff9eef771943', 'acct_cc26f53fe94986225f11', '2026-12-25 02:16:38.535994+00');

INSERT INTO public.orders (id, seq, creator_id, account_id, source_id, kind, product_id, price_id, customer_reference, customer_email, metadata, checkout_id, subscription_id, period_start, payment_intent_id, currency, amount_minor, application_fee_minor, refunded_minor, payment, dispute, created_at, paid_at, read_at) OVERRIDING SYSTEM VALUE VALUES
	('b585cf70-704f-4c13-9d4e-c7f764df60ff', 1, '188cec49-ac0c-4776-8a34-4e220f068746', 'acct_4bfcd9aca50aa192c7a3', 'cs_test_713d332bd26c6b1315b1', 'purchase', 'c5872c2d-e5d1-44f7-ad24-6d194670a8d9', 'e2ab5018-d625-4842-b137-d1412437a277', 'kept', 'buyer@example.com', '{"campaign": "spring"}', 'cs_test_713d332bd26c6b1315b1', NULL, 0, 'pi_2a6d887552ee339aa011', 'usd', 1500, 0, 0, 'paid', NULL, '2026-12-25 02:16:44+00', '2026-12-25 02:16:44+00', NULL),
	('fec4b9e6-62c6-4b25-9e70-3d536dbb6504', 2, '188cec49-ac0c-4776-8a34-4e220f068746', 'acct_4bfcd9aca50aa192c7a3', 'in_f243813f739072fe56d3', 'purchase', '6ba4c916-b981-42ff-8ec7-345153fdaf74', '8f0718a4-2425-471d-a32b-876c9f09ae21', 'member', 'buyer@example.com', '{}', 'cs_test_ef2bf4089f1c5d01ab8f', 'sub_d4e39d9ae1b332d791d8', 0, 'pi_485b200740c5bb3d407c', 'usd', 1500, 0, 0, 'paid', NULL, '2026-12-25 02:16:44+00', '2026-12-25 02:16:44+00', '2026-12-25 02:16:44.461301+00'),
	('7224ec51-3287-44e7-81c5-cf98125fb85f', 3, '188cec49-ac0c-4776-8a34-4e220f068746', 'acct_4bfcd9aca50aa192c7a3', 'in_59f5934374120846f580', 'renewal', '6ba4c916-b981-42ff-8ec7-345153fdaf74', '8f0718a4-2425-471d-a32b-876c9f09ae21', 'member', 'buyer@example.com', '{}', NULL, 'sub_d4e39d9ae1b332d791d8', 1798165005, 'pi_8b3429af650e3865be1c', 'usd', 1500, 0, 0, 'paid', NULL, '2026-12-25 02:16:44+00', '2026-12-25 02:16:44+00', '2026-12-25 02:16:44.640497+00'),
	('00247761-0735-4234-9b7d-ffcd39da8c5a', 4, '188cec49-ac0c-4776-8a34-4e220f068746', 'acct_4bfcd9aca50aa192c7a3', 'cs_test_7489c58a734708624fc3', 'purchase', 'c5872c2d-e5d1-44f7-ad24-6d194670a8d9', 'e2ab5018-d625-4842-b137-d1412437a277', 'refunded', 'buyer@example.com', '{}', 'cs_test_7489c58a734708624fc3', NULL, 0, 'pi_f6b913128ef451e79d0a', 'usd', 1500, 0, 1500, 'paid', NULL, '2026-12-25 02:16:44+00', '2026-12-25 02:16:44+00', '2026-12-25 02:16:44.857234+00'),
	('aed70e89-9b6e-486b-99d0-fab6f6b5e3ea', 7, '188cec49-ac0c-4776-8a34-4e220f068746', 'acct_4bfcd9aca50aa192c7a3', 'cs_test_bd8068cefc229ce8f2cb', 'purchase', 'c5872c2d-e5d1-44f7-ad24-6d194670a8d9', 'e2ab5018-d625-4842-b137-d1412437a277', 'returning', 'buyer@example.com', '{}', 'cs_test_bd8068cefc229ce8f2cb', NULL, 0, 'pi_591ffd4a561ec5f56b7c', 'usd', 1500, 0, 0, 'paid', NULL, '2026-12-25 02:16:44+00', '2026-12-25 02:16:44+00', NULL),
	('d04a8858-d0ea-42f5-b672-ceca61f2d77b', 5, '188cec49-ac0c-4776-8a34-4e220f068746', 'acct_4bfcd9aca50aa192c7a3', 'cs_test_6681099b36a8d6703647', 'purchase', 'c5872c2d-e5d1-44f7-ad24-6d194670a8d9', 'e2ab5018-d625-4842-b137-d1412437a277', 'disputed', 'buyer@example.com', '{}', 'cs_test_6681099b36a8d6703647', NULL, 0, 'pi_d3c74a298158c314c5fc', 'usd', 1500, 0, 0, 'paid', 'open', '2026-12-25 02:16:44+00', '2026-12-25 02:16:44+00', '2026-12-25 02:16:44.983147+00'),
	('9f4fa733-2d2b-4db7-9eb1-b972592a8715', 9, '188cec49-ac0c-4776-8a34-4e220f068746', 'acct_4bfcd9aca50aa192c7a3', 'cs_test_f6f0c4f684a453fac25a', 'purchase', 'c5872c2d-e5d1-44f7-ad24-6d194670a8d9', 'e2ab5018-d625-4842-b137-d1412437a277', 'delayed', 'buyer@example.com', '{}', 'cs_test_f6f0c4f684a453fac25a', NULL, 0, 'pi_9851334f0b1e97dbb243', 'usd', 1500, 0, 0, 'pending', NULL, '2026-12-25 02:16:45+00', NULL, NULL),
	('c0e50b3f-db02-4dbb-a329-efeea6b4cfec', 10, '188cec49-ac0c-4776-8a34-4e220f068746', 'acct_4bfcd9aca50aa192c7a3', 'cs_test_365a319f33e7f4e20638', 'purchase', 'c5872c2d-e5d1-44f7-ad24-6d194670a8d9', 'e2ab5018-d625-4842-b137-d1412437a277', 'unannounced', 'buyer@example.com', '{}', 'cs_test_365a319f33e7f4e20638', NULL, 0, 'pi_f09c5cee2310d5d729f7', 'usd', 1500, 0, 0, 'paid', NULL, '2026-12-25 02:16:47+00', '2026-12-25 02:16:47+00', NULL);

INSERT INTO public.portals (account_id, stripe_id, call) VALUES
	('acct_4bfcd9aca50aa192c7a3', 'bpc_32200a821ac9b4c2049c', NULL);

INSERT INTO public.prices (id, seq, product_id, currency, pricing_model, amount_minor, minimum_minor, maximum_minor, tiers, tiers_mode, billing_interval, billing_interval_count, trial_period_days, usage_type, aggregate_usage, tax_behavior, metadata, is_active, is_default, slot, created_at, updated_at, currency_options, transform_quantity, licensed_usage, nickname, lookup_key, key_owner_id) OVERRIDING SYSTEM VALUE VALUES
	('112cb576-2aa7-481b-bdc2-2fb91b0eedd2', 1, 'd66a9aa5-c5b9-4e94-a9f2-c641d26eef83', 'usd', 'standard', 1500, NULL, NULL, '[]', NULL, NULL, NULL, NULL, NULL, NULL, NULL, '{}', false, false, NULL, '2026-12-25 02:16:38.619024+00', '2026-12-25 02:16:38.832812+00', '{}', NULL, false, NULL, NULL, NULL),
	('e4a79eec-428b-4252-8e38-cef0bf56478a', 2, 'd66a9aa5-c5b9-4e94-a9f2-c641d26eef83', 'usd', 'standard', 1750, NULL, NULL, '[]', NULL, NULL, NULL, NULL, NULL, NULL, NULL, '{}', true, true, 1, '2026-12-25 02:16:38.832851+00', '2026-12-25 02:16:38.832923+00', '{}', NULL, false, NULL, NULL, NULL),
	('d706c7e0-769b-4f12-ac00-19aca740ee5b', 3, 'f92b4a91-ff3b-4b72-887f-312d8370d8ed', 'usd', 'standard', 1500, NULL, NULL, '[]', NULL, 'month', 1, 14, 'licensed', NULL, NULL, '{}', true, true, 1, '2026-12-25 02:16:38.873454+00', '2026-12-25 02:16:38.873534+00', '{}', NULL, false, NULL, NULL, NULL),
	('a9a430f8-d023-4ae5-b276-83152826e6e1', 4, 'f92b4a91-ff3b-4b72-887f-312d8370d8ed', 'usd', 'standard', 15000, NULL, NULL, '[]', NULL, 'year', 1, 14, 'licensed', NULL, NULL, '{}', true, false, 2, '2026-12-25 02:16:38.873563+00', '2026-12-25 02:16:38.873563+00', '{}', NULL, false, NULL, NULL, NULL),
	('e3791db8-95e7-4186-850e-92d49d0d9364', 5, 'f92b4a91-ff3b-4b72-887f-312d8370d8ed', 'jpy', 'standard', 1500, NULL, NULL, '[]', NULL, 'month', 1, 14, 'licensed', NULL, NULL, '{}', true, false, 3, '2026-12-25 02:16:38.87359+00', '2026-12-25 02:16:38.87359+00', '{}', NULL, false, NULL, NULL, NULL),
	('430024b1-772b-49a0-a163-3304d2e22838', 6, 'bc26c7e1-07cf-48bf-a729-ee322f7587c9', 'usd', 'tiered', NULL, NULL, NULL, '[{"up_to": 10, "flat_minor": 500, "unit_minor": 200}, {"up_to": null, "flat_minor": null, "unit_minor": 1.5}]', 'graduated', 'month', 1, NULL, 'licensed', NULL, NULL, '{}', true, true, 1, '2026-12-25 02:16:38.882262+00', '2026-12-25 02:16:38.882347+00', '{}', NULL, false, NULL, NULL, NULL),
	('a3627517-f010-4a5e-aad5-23eb9e381b9d', 7, '35e9aaa5-1a63-4b37-b37d-2f0612ea74b3', 'usd', 'tiered', NULL, NULL, NULL, '[{"up_to": 10, "flat_minor": 500, "unit_minor": 200}, {"up_to": null, "flat_minor": null, "unit_minor": 1.5}]', 'volume', 'month', 1, NULL, 'licensed', NULL, NULL, '{}', true, true, 1, '2026-12-25 02:16:38.890008+00', '2026-12-25 02:16:38.89013+00', '{}', NULL, false, NULL, NULL, NULL),
	('5e3640e8-d4d0-43dc-aad2-a787fd22d0b3', 8, 'cc439ffa-1d57-4ddd-889b-2d2a377d5027', 'usd', 'pay_what_you_want', 1500, 500, 5000, '[]', NULL, NULL, NULL, NULL, NULL, NULL, NULL, '{}', true, true, 1, '2026-12-25 02:16:38.897391+00', '2026-12-25 02:16:38.897461+00', '{}', NULL, false, NULL, NULL, NULL),
	('2c17bb49-496a-4fb7-9c5b-937d3c67c219', 9, '0b6236a5-084e-4ddd-8a68-4aa6052ec8f3', 'usd', 'pay_what_you_want', 1500, 500, NULL, '[]', NULL, 'month', 3, NULL, 'licensed', NULL, NULL, '{}', true, true, 1, '2026-12-25 02:16:38.903305+00', '2026-12-25 02:16:38.903369+00', '{}', NULL, false, NULL, NULL, NULL),
	('f8984b1e-7816-43df-8054-9c3e0aec1f65', 10, '87599b7d-28b3-4054-ac93-192f6c5ac8d4', 'usd', 'standard', 10, NULL, NULL, '[]', NULL, 'month', 1, NULL, 'licensed', NULL, NULL, '{}', true, true, 1, '2026-12-25 02:16:38.909151+00', '2026-12-25 02:16:38.909213+00', '{}', NULL, true, NULL, NULL, NULL),
	('ee993f52-e334-491f-a286-c26141e98192', 11, 'fc7e6155-9c60-49a3-89ea-574803b05ca8', 'usd', 'standard', 0.04, NULL, NULL, '[]', NULL, 'month', 1, NULL, 'metered', 'max', NULL, '{}', true, true, 1, '2026-12-25 02:16:38.915083+00', '2026-12-25 02:16:38.915151+00', '{}', NULL, false, NULL, NULL, NULL),
	('e06a90ac-2812-4a18-913b-307ab6f88087', 12, '19a19179-0ff1-4c2c-9b33-1a9ff5e9f91d', 'usd', 'standard', 0.04, NULL, NULL, '[]', NULL, 'month', 1, NULL, 'metered', 'last_during_period', NULL, '{}', true, true, 1, '2026-12-25 02:16:38.920517+00', '2026-12-25 02:16:38.920579+00', '{}', NULL, false, NULL, NULL, NULL),
	('0c75c125-3ecb-4ae6-9f76-f46849b38ff0', 13, '55203cd9-442b-4689-bda1-f59b586cc560', 'kwd', 'standard', 1250, NULL, NULL, '[]', NULL, NULL, NULL, NULL, NULL, NULL, NULL, '{}', true, true, 1, '2026-12-25 02:16:38.926444+00', '2026-12-25 02:16:38.926503+00', '{}', NULL, false, NULL, NULL, NULL),
	('283c33eb-c754-4707-a222-6c621a1c2c52', 14, 'db70bc1d-de99-4719-9842-56ad0b3b989b', 'usd', 'standard', 1500, NULL, NULL, '[]', NULL, NULL, NULL, NULL, NULL, NULL, NULL, '{}', true, true, 1, '2026-12-25 02:16:38.932044+00', '2026-12-25 02:16:38.932101+00', '{}', NULL, false, NULL, NULL, NULL),
	('4f1cefbc-15a0-43e6-9cce-686969cf2c7d', 15, 'e06db5af-0751-464e-a1b6-6b4bf2b009c3', 'usd', 'standard', 1500, NULL, NULL, '[]', NULL, NULL, NULL, NULL, NULL, NULL, NULL, '{}', true, true, 1, '2026-12-25 02:16:39.483158+00', '2026-12-25 02:16:39.483218+00', '{}', NULL, false, NULL, NULL, NULL),
	('2619a374-e347-4462-ba53-4d9cf45a9721', 16, '40354ffe-80ce-47ea-bd7d-400866ab7b28', 'usd', 'standard', 1500, NULL, NULL, '[]', NULL, NULL, NULL, NULL, NULL, NULL, NULL, '{}', true, true, 1, '2026-12-25 02:16:39.593285+00', '2026-12-25 02:16:39.593347+00', '{}', NULL, false, NULL, NULL, NULL),
	('5d885ed9-6c8b-4e30-a0f4-bec4711ef9ff', 17, '0ff91485-40b5-4ed2-b0be-b8460c150ab5', 'usd', 'standard', 1500, NULL, NULL, '[]', NULL, NULL, NULL, NULL, NULL, NULL, NULL, '{}', true, true, 1, '2026-12-25 02:16:39.908881+00', '2026-12-25 02:16:39.90895+00', '{}', NULL, false, NULL, NULL, NULL),
	('a122199d-e9b5-4fa4-a866-7c58a713bed7', 18, '38b1ded9-154e-48aa-b06c-9729cc9bd655', 'usd', 'standard', 600, NULL, NULL, '[]', NULL, NULL, NULL, NULL, NULL, NULL, NULL, '{}', true, true, 1, '2026-12-25 02:16:39.982866+00', '2026-12-25 02:16:39.98292+00', '{}', NULL, false, NULL, NULL, NULL),
	('e67993a2-f7fb-47a0-a224-dfe51939cf11', 19, '36a12f27-2d5b-447e-b181-b06f3204bfca', 'usd', 'standard', 900, NULL, NULL, '[]', NULL, NULL, NULL, NULL, NULL, NULL, NULL, '{}', true, true, 1, '2026-12-25 02:16:40.003384+00', '2026-12-25 02:16:40.003443+00', '{}', NULL, false, NULL, NULL, NULL),
	('665a9963-6461-4e37-89b2-c56633f262c9', 20, '26071a02-1bc9-4abd-bd86-d1de40f634f6', 'usd', 'standard', 500, NULL, NULL, '[]', NULL, NULL, NULL, NULL, NULL, NULL, NULL, '{}', true, true, 1, '2026-12-25 02:16:40.92016+00', '2026-12-25 02:16:40.920223+00', '{}', NULL, false, NULL, NULL, NULL),
	('006f1a62-6ec1-4142-8c1e-91d92196953e', 21, '06daa4e1-a5af-44ce-a2db-5dd2041c5c43', 'usd', 'standard', 1500, NULL, NULL, '[]', NULL, NULL, NULL, NULL, NULL, NULL, NULL, '{}', true, true, 1, '2026-12-25 02:16:41.034906+00', '2026-12-25 02:16:41.034974+00', '{}', NULL, false, NULL, NULL, NULL),
	('c40507cc-f7b5-4e2b-a01f-bfbbcc7c3300', 22, '06daa4e1-a5af-44ce-a2db-5dd2041c5c43', 'eur', 'standard', 1400, NULL, NULL, '[]', NULL, NULL, NULL, NULL, NULL, NULL, NULL, '{}', true, false, 2, '2026-12-25 02:16:41.035+00', '2026-12-25 02:16:41.035+00', '{}', NULL, false, NULL, NULL, NULL),
	('ccf8a2a9-4f12-459b-8cc8-d66f28f1f9d3', 25, 'a62dc6bd-cef5-463d-a63d-fa4b12caabeb', 'usd', 'standard', 1500, NULL, NULL, '[]', NULL, NULL, NULL, NULL, NULL, NULL, NULL, '{}', true, true, 1, '2026-12-25 02:16:41.480874+00', '2026-12-25 02:16:41.48095+00', '{}', NULL, false, NULL, NULL, NULL),
	('9f313378-78b7-4a1f-a18e-84b972306a40', 26, 'f40b4242-f380-4665-bab4-b540ef05c336', 'usd', 'standard', 1500, NULL, NULL, '[]', NULL, NULL, NULL, NULL, NULL, NULL, NULL, '{}', true, true, 1, '2026-12-25 02:16:41.548192+00', '2026-12-25 02:16:41.548393+00', '{}', NULL, false, NULL, NULL, NULL),
	('299676f3-5568-4dfc-83e9-c927bc493643', 28, '0672f979-94e2-4c63-8939-be58863d5f8f', 'usd', 'standard', 1500, NULL, NULL, '[]', NULL, NULL, NULL, NULL, NULL, NULL, NULL, '{}', true, true, 1, '2026-12-25 02:16:41.800228+00', '2026-12-25 02:16:41.800365+00', '{}', NULL, false, NULL, NULL, NULL),
	('b7c933b8-993d-4930-bc5f-5d4b0785dd1a', 29, '85c5d961-52b4-489b-8702-2383c40210df', 'usd', 'standard', 1500, NULL, NULL, '[]', NULL, NULL, NULL, NULL, NULL, NULL, NULL, '{}', true, true, 1, '2026-12-25 02:16:41.871829+00', '2026-12-25 02:16:41.871903+00', '{}', NULL, false, NULL, NULL, NULL),
	('202b5561-caaf-49cd-8b74-01c505e5aca8', 30, '902d6c45-1105-4e41-ae44-77d9889f888e', 'usd', 'standard', 1500, NULL, NULL, '[]', NULL, NULL, NULL, NULL, NULL, NULL, NULL, '{}', true, true, 1, '2026-12-25 02:16:42.039277+00', '2026-12-25 02:16:42.039363+00', '{}', NULL, false, NULL, NULL, NULL),
	('fd7e591c-1d20-404d-bc2c-b68576063809', 31, 'df59f0d1-a6b4-4fed-af6c-97caa7219ee6', 'usd', 'standard', 1500, NULL, NULL, '[]', NULL, NULL, NULL, NULL, NULL, NULL, NULL, '{}', true, true, 1, '2026-12-25 02:16:42.127739+00', '2026-12-25 02:16:42.127791+00', '{}', NULL, false, NULL, NULL, NULL),
	('71157d6e-ea81-4cdb-834b-b24f0f9be41b', 32, '28fe918d-9c7f-4e6f-8892-00ce5c2fb439', 'usd', 'standard', 1500, NULL, NULL, '[]', NULL, NULL, NULL, NULL, NULL, NULL, NULL, '{}', true, true, 1, '2026-12-25 02:16:42.209577+00', '2026-12-25 02:16:42.209646+00', '{}', NULL, false, NULL, NULL, NULL),
	('d1de3dba-e900-4466-af8f-140428bfb91b', 34, '3a0d5460-a4d4-4f77-aae1-66c4ca95a0c0', 'usd', 'standard', 1500, NULL, NULL, '[]', NULL, 'month', 1, NULL, 'licensed', NULL, NULL, '{}', true, true, 1, '2026-12-25 02:16:42.354807+00', '2026-12-25 02:16:42.35486+00', '{}', NULL, false, NULL, NULL, NULL),
	('35e905de-0839-4070-bf03-cf4ca9ae3237', 35, '8eda2100-6834-4f9e-94a9-08b753aba085', 'usd', 'standard', 10, NULL, NULL, '[]', NULL, 'month', 1, NULL, 'metered', 'sum', NULL, '{}', true, true, 1, '2026-12-25 02:16:42.43126+00', '2026-12-25 02:16:42.431329+00', '{}', NULL, false, NULL, NULL, NULL),
	('9320d840-dfab-470f-a318-650b598d7ebd', 36, '30cb0598-3661-4bbf-adbf-3fd0a058a71d', 'usd', 'standard', 10, NULL, NULL, '[]', NULL, 'month', 1, NULL, 'metered', 'last_ever', NULL, '{}', true, true, 1, '2026-12-25 02:16:42.534591+00', '2026-12-25 02:16:42.534649+00', '{}', NULL, false, NULL, NULL, NULL),
	('54e5ded7-185c-4d85-8340-24883659374c', 33, '2d2ba520-5c2a-4f23-89a1-6cb3a58988ad', 'usd', 'standard', 1500, NULL, NULL, '[]', NULL, 'month', 1, NULL, 'licensed', NULL, NULL, '{}', false, false, NULL, '2026-12-25 02:16:42.29451+00', '2026-12-25 02:16:43.222435+00', '{}', NULL, false, NULL, NULL, NULL),
	('f1f76893-4906-4470-82ac-d4847f05ac2a', 38, '2d2ba520-5c2a-4f23-89a1-6cb3a58988ad', 'usd', 'standard', 2000, NULL, NULL, '[]', NULL, 'month', 1, NULL, 'licensed', NULL, NULL, '{}', true, true, 1, '2026-12-25 02:16:43.222467+00', '2026-12-25 02:16:43.222527+00', '{}', NULL, false, NULL, NULL, NULL),
	('817eb27c-4664-4e7a-8fd9-a31aad15cd71', 37, '8bddd1ff-7502-4b78-9b4f-5c655378b9e0', 'usd', 'standard', 10, NULL, NULL, '[]', NULL, 'month', 1, NULL, 'metered', 'sum', NULL, '{}', false, false, NULL, '2026-12-25 02:16:42.618967+00', '2026-12-25 02:16:43.261798+00', '{}', NULL, false, NULL, NULL, NULL),
	('39e9cf90-26b8-481f-ab56-6885062cf378', 39, '8bddd1ff-7502-4b78-9b4f-5c655378b9e0', 'usd', 'standard', 20, NULL, NULL, '[]', NULL, 'month', 1, NULL, 'metered', 'sum', NULL, '{}', true, true, 1, '2026-12-25 02:16:43.261825+00', '2026-12-25 02:16:43.261883+00', '{}', NULL, false, NULL, NULL, NULL),
	('e2ab5018-d625-4842-b137-d1412437a277', 40, 'c5872c2d-e5d1-44f7-ad24-6d194670a8d9', 'usd', 'standard', 1500, NULL, NULL, '[]', NULL, NULL, NULL, NULL, NULL, NULL, NULL, '{}', true, true, 1, '2026-12-25 02:16:44.063189+00', '2026-12-25 02:16:44.063322+00', '{}', NULL, false, NULL, NULL, NULL),
	('8f0718a4-2425-471d-a32b-876c9f09ae21', 41, '6ba4c916-b981-42ff-8ec7-345153fdaf74', 'usd', 'standard', 1500, NULL, NULL, '[]', NULL, 'month', 1, NULL, 'licensed', NULL, NULL, '{}', true, true, 1, '2026-12-25 02:16:44.126407+00', '2026-12-25 02:16:44.12646+00', '{}', NULL, false, NULL, NULL, NULL),
	('b1373656-e1f4-4798-90cd-4861431d9eda', 44, 'babc4b1a-ebee-4443-8178-ea457ca855d4', 'usd', 'standard', 2000, NULL, NULL, '[]', NULL, NULL, NULL, NULL, NULL, NULL, NULL, '{}', true, true, 1, '2026-12-25 02:16:45.520022+00', '2026-12-25 02:16:45.520076+00', '{}', NULL, false, NULL, NULL, NULL),
	('bd5eb107-71ae-4e8e-b582-ac4fdf3834c5', 42, 'bae607ef-cd75-4f61-8e8f-b6eec85201ed', 'usd', 'standard', 2000, NULL, NULL, '[]', NULL, NULL, NULL, NULL, NULL, NULL, NULL, '{}', false, false, NULL, '2026-12-25 02:16:45.388105+00', '2026-12-25 02:16:45.607981+00', '{}', NULL, false, NULL, NULL, NULL),
	('ef700935-4568-462b-8711-3c62d491d402', 45, 'bae607ef-cd75-4f61-8e8f-b6eec85201ed', 'usd', 'standard', 2200, NULL, NULL, '[]', NULL, NULL, NULL, NULL, NULL, NULL, NULL, '{}', true, true, 1, '2026-12-25 02:16:45.607981+00', '2026-12-25 02:16:45.607981+00', '{}', NULL, false, NULL, NULL, NULL),
	('576b0d1a-be19-436b-b096-8a145758edf4', 43, 'a883782b-dc0e-4892-9d6f-2947479ad461', 'usd', 'standard', 2000, NULL, NULL, '[]', NULL, NULL, NULL, NULL, NULL, NULL, NULL, '{}', false, false, NULL, '2026-12-25 02:16:45.457164+00', '2026-12-25 02:16:45.726301+00', '{}', NULL, false, NULL, NULL, NULL),
	('761654e6-7860-43ee-894c-36f537e78c1d', 46, 'a883782b-dc0e-4892-9d6f-2947479ad461', 'usd', 'standard', 1500, NULL, NULL, '[]', NULL, NULL, NULL, NULL, NULL, NULL, NULL, '{}', true, true, 1, '2026-12-25 02:16:45.726301+00', '2026-12-25 02:16:45.726301+00', '{}', NULL, false, NULL, NULL, NULL),
	('492af3f4-39b2-4a96-b384-df2890bf98d4', 47, '4ff9ca6a-36ae-44f0-976c-6af09166ebfc', 'usd', 'standard', 1500, NULL, NULL, '[]', NULL, NULL, NULL, NULL, NULL, NULL, NULL, '{}', true, true, 1, '2026-12-25 02:16:45.880072+00', '2026-12-25 02:16:45.88013+00', '{}', NULL, false, NULL, NULL, NULL),
	('bdda1213-d25c-4f59-989c-5ed067eadec5', 23, '633ba2d6-864a-4d03-aa16-2917f2b0f493', 'usd', 'standard', 1500, NULL, NULL, '[]', NULL, NULL, NULL, NULL, NULL, NULL, NULL, '{}', false, false, NULL, '2026-12-25 02:16:41.342087+00', '2026-12-25 02:16:45.891652+00', '{}', NULL, false, NULL, NULL, NULL),
	('3ac4c4b7-73d5-4359-a81d-5489bd2c9bff', 48, '633ba2d6-864a-4d03-aa16-2917f2b0f493', 'usd', 'standard', 2100, NULL, NULL, '[]', NULL, NULL, NULL, NULL, NULL, NULL, NULL, '{}', true, true, 1, '2026-12-25 02:16:45.891694+00', '2026-12-25 02:16:45.89175+00', '{}', NULL, false, NULL, NULL, NULL),
	('3cf20652-919e-4498-ae5d-82df43f679f7', 49, '1bad7254-cec3-4148-9a91-f26a784126c9', 'usd', 'standard', 10, NULL, NULL, '[]', NULL, 'month', 1, NULL, 'metered', 'sum', NULL, '{}', true, true, 1, '2026-12-25 02:16:45.901054+00', '2026-12-25 02:16:45.901107+00', '{}', NULL, false, NULL, NULL, NULL),
	('56d20ad5-33ab-4489-8f8e-ef303f85dad4', 24, 'dbc5c35c-61f3-42f3-abfe-e9535685c606', 'usd', 'standard', 1500, NULL, NULL, '[]', NULL, NULL, NULL, NULL, NULL, NULL, NULL, '{}', false, false, NULL, '2026-12-25 02:16:41.412019+00', '2026-12-25 02:16:46.023075+00', '{}', NULL, false, NULL, NULL, NULL),
	('2abaa89d-585e-450a-90b5-a6b1a99e24a9', 50, 'dbc5c35c-61f3-42f3-abfe-e9535685c606', 'usd', 'standard', 2200, NULL, NULL, '[]', NULL, NULL, NULL, NULL, NULL, NULL, NULL, '{}', true, true, 1, '2026-12-25 02:16:46.023101+00', '2026-12-25 02:16:46.023157+00', '{}', NULL, false, NULL, NULL, NULL),
	('74519add-d145-47c3-86a7-eb8b7685372e', 51, 'dfea9dad-2411-4c21-8312-04ef13c11e79', 'usd', 'standard', 1500, NULL, NULL, '[]', NULL, NULL, NULL, NULL, NULL, NULL, NULL, '{}', true, true, 1, '2026-12-25 02:16:46.117851+00', '2026-12-25 02:16:46.117927+00', '{}', NULL, false, NULL, NULL, NULL),
	('ce333635-546a-418b-9624-37bb2e5ece92', 27, '2a366d77-e711-45be-be70-0638bd829358', 'usd', 'standard', 1500, NULL, NULL, '[]', NULL, NULL, NULL, NULL, NULL, NULL, NULL, '{}', false, false, NULL, '2026-12-25 02:16:41.650698+00', '2026-12-25 02:16:46.140658+00', '{}', NULL, false, NULL, NULL, NULL),
	('c5ca802c-346c-4d13-be2a-cbc44c7ca92b', 52, '2a366d77-e711-45be-be70-0638bd829358', 'usd', 'standard', 2300, NULL, NULL, '[]', NULL, NULL, NULL, NULL, NULL, NULL, NULL, '{}', true, true, 1, '2026-12-25 02:16:46.140697+00', '2026-12-25 02:16:46.140758+00', '{}', NULL, false, NULL, NULL, NULL),
	('10b6da29-3108-4e81-8d76-53d014a3975a', 53, '5af0c351-2b93-4f89-8239-f1ace975ce9a', 'usd', 'standard', 1500, NULL, NULL, '[]', NULL, NULL, NULL, NULL, NULL, NULL, NULL, '{}', true, true, 1, '2026-12-25 02:16:46.149177+00', '2026-12-25 02:16:46.149243+00', '{}', NULL, false, NULL, NULL, NULL),
	('53cc9067-5d28-4b1f-acf3-d864d41ae31b', 54, 'efefad98-ec94-4d6e-bb80-9992f7577711', 'usd', 'standard', 100, NULL, NULL, '[]', NULL, NULL, NULL, NULL, NULL, NULL, NULL, '{}', true, true, 1, '2026-12-25 02:16:46.438191+00', '2026-12-25 02:16:46.438275+00', '{}', NULL, false, NULL, NULL, NULL);

INSERT INTO public.product_counts (creator_id, status, sync_state, delta, folded) VALUES
	('e40b3d6e-657b-4528-97f7-77b3faadcc26', 'active', 'pending', 1, false),
	('e40b3d6e-657b-4528-97f7-77b3faadcc26', 'active', 'pending', -1, false),
	('e40b3d6e-657b-4528-97f7-77b3faadcc26', 'active', 'synced', 1, false),
	('e40b3d6e-657b-4528-97f7-77b3faadcc26', 'active', 'pending', 1, false),
	('e40b3d6e-657b-4528-97f7-77b3faadcc26', 'active', 'synced', -1, false),
	('e40b3d6e-657b-4528-97f7-77b3faadcc26', 'active', 'pending', 1, false),
	('e40b3d6e-657b-4528-97f7-77b3faadcc26', 'active', 'pending', 1, false),
	('e40b3d6e-657b-4528-97f7-77b3faadcc26', 'active', 'pending', 1, false),
	('e40b3d6e-657b-4528-97f7-77b3faadcc26', 'active', 'pending', 1, false),
	('e40b3d6e-657b-4528-97f7-77b3faadcc26', 'active', 'pending', 1, false),
	('e40b3d6e-657b-4528-97f7-77b3faadcc26', 'active', 'pending', 1, false),
	('e40b3d6e-657b-4528-97f7-77b3faadcc26', 'active', 'pending', 1, false),
	('e40b3d6e-657b-4528-97f7-77b3faadcc26', 'active', 'pending', 1, false),
	('e40b3d6e-657b-4528-97f7-77b3faadcc26', 'inactive', 'pending', 1, false),
	('e40b3d6e-657b-4528-97f7-77b3faadcc26', 'active', 'pending', 1, false),
	('e40b3d6e-657b-4528-97f7-77b3faadcc26', 'active', 'pending', -1, false),
	('e40b3d6e-657b-4528-97f7-77b3faadcc26', 'active', 'synced', 1, false),
	('e40b3d6e-657b-4528-97f7-77b3faadcc26', 'active', 'pending', -1, false),
	('e40b3d6e-657b-4528-97f7-77b3faadcc26', 'active', 'synced', 1, false),
	('e40b3d6e-657b-4528-97f7-77b3faadcc26', 'active', 'pending', -1, false),
	('e40b3d6e-657b-4528-97f7-77b3faadcc26', 'active', 'synced', 1, false),
	('e40b3d6e-657b-4528-97f7-77b3faadcc26', 'active', 'pending', -1, false),
	('e40b3d6e-657b-4528-97f7-77b3faadcc26', 'active', 'synced', 1, false),
	('e40b3d6e-657b-4528-97f7-77b3faadcc26', 'active', 'pending', -1, false),
	('e40b3d6e-657b-4528-97f7-77b3faadcc26', 'active', 'synced', 1, false),
	('e40b3d6e-657b-4528-97f7-77b3faadcc26', 'active', 'pending', -1, false),
	('e40b3d6e-657b-4528-97f7-77b3faadcc26', 'active', 'synced', 1, false),
	('e40b3d6e-657b-4528-97f7-77b3faadcc26', 'active', 'pending', -1, false),
	('e40b3d6e-657b-4528-97f7-77b3faadcc26', 'active', 'synced', 1, false),
	('e40b3d6e-657b-4528-97f7-77b3faadcc26', 'active', 'pending', -1, false),
	('e40b3d6e-657b-4528-97f7-77b3faadcc26', 'active', 'synced', 1, false),
	('e40b3d6e-657b-4528-97f7-77b3faadcc26', 'active', 'pending', -1, false),
	('e40b3d6e-657b-4528-97f7-77b3faadcc26', 'active', 'synced', 1, false),
	('e40b3d6e-657b-4528-97f7-77b3faadcc26', 'inactive', 'pending', -1, false),
	('e40b3d6e-657b-4528-97f7-77b3faadcc26', 'inactive', 'synced', 1, false),
	('e40b3d6e-657b-4528-97f7-77b3faadcc26', 'active', 'pending', -1, false),
	('e40b3d6e-657b-4528-97f7-77b3faadcc26', 'active', 'synced', 1, false),
	('e40b3d6e-657b-4528-97f7-77b3faadcc26', 'active', 'synced', -1, false),
	('e40b3d6e-657b-4528-97f7-77b3faadcc26', 'archived', 'pending', 1, false),
	('e40b3d6e-657b-4528-97f7-77b3faadcc26', 'active', 'pending', 1, false),
	('e40b3d6e-657b-4528-97f7-77b3faadcc26', 'archived', 'pending', -1, false),
	('e40b3d6e-657b-4528-97f7-77b3faadcc26', 'archived', 'synced', 1, false),
	('e40b3d6e-657b-4528-97f7-77b3faadcc26', 'active', 'pending', -1, false),
	('e40b3d6e-657b-4528-97f7-77b3faadcc26', 'active', 'synced', 1, false),
	('e40b3d6e-657b-4528-97f7-77b3faadcc26', 'active', 'synced', -1, false),
	('e40b3d6e-657b-4528-97f7-77b3faadcc26', 'deleted', 'pending', 1, false),
	('e40b3d6e-657b-4528-97f7-77b3faadcc26', 'active', 'pending', 1, false),
	('e40b3d6e-657b-4528-97f7-77b3faadcc26', 'deleted', 'pending', -1, false),
	('e40b3d6e-657b-4528-97f7-77b3faadcc26', 'deleted', 'synced', 1, false),
	('e40b3d6e-657b-4528-97f7-77b3faadcc26', 'active', 'pending', -1, false),
	('e40b3d6e-657b-4528-97f7-77b3faadcc26', 'active', 'synced', 1, false),
	('e40b3d6e-657b-4528-97f7-77b3faadcc26', 'active', 'pending', 1, false),
	('e40b3d6e-657b-4528-97f7-77b3faadcc26', 'active', 'pending', -1, false),
	('e40b3d6e-657b-4528-97f7-77b3faadcc26', 'active', 'synced', 1, false),
	('e40b3d6e-657b-4528-97f7-77b3faadcc26', 'active', 'pending', 1, false),
	('e40b3d6e-657b-4528-97f7-77b3faadcc26', 'active', 'synced', -1, false),
	('e40b3d6e-657b-4528-97f7-77b3faadcc26', 'active', 'pending', -1, false),
	('e40b3d6e-657b-4528-97f7-77b3faadcc26', 'active', 'synced', 1, false),
	('e40b3d6e-657b-4528-97f7-77b3faadcc26', 'active', 'pending', 1, false),
	('e40b3d6e-657b-4528-97f7-77b3faadcc26', 'active', 'pending', -1, false),
	('e40b3d6e-657b-4528-97f7-77b3faadcc26', 'active', 'failed', 1, false),
	('e40b3d6e-657b-4528-97f7-77b3faadcc26', 'active', 'pending', 1, false),
	('e40b3d6e-657b-4528-97f7-77b3faadcc26', 'active', 'pending', 1, false),
	('e40b3d6e-657b-4528-97f7-77b3faadcc26', 'active', 'pending', -1, false),
	('e40b3d6e-657b-4528-97f7-77b3faadcc26', 'active', 'synced', 1, false),
	('e40b3d6e-657b-4528-97f7-77b3faadcc26', 'active', 'pending', -1, false),
	('e40b3d6e-657b-4528-97f7-77b3faadcc26', 'active', 'synced', 1, false),
	('e40b3d6e-657b-4528-97f7-77b3faadcc26', 'active', 'pending', 1, false),
	('e40b3d6e-657b-4528-97f7-77b3faadcc26', 'active', 'pending', -1, false),
	('e40b3d6e-657b-4528-97f7-77b3faadcc26', 'active', 'synced', 1, false),
	('d03a3b89-6e84-467c-b320-b128a4040926', 'active', 'pending', 1, false),
	('d03a3b89-6e84-467c-b320-b128a4040926', 'active', 'synced', 1, false),
	('d03a3b89-6e84-467c-b320-b128a4040926', 'active', 'pending', -1, false),
	('174c70f9-05f0-4ac0-a506-cbf21f86a05f', 'active', 'pending', 1, false),
	('174c70f9-05f0-4ac0-a506-cbf21f86a05f', 'active', 'pending', -1, false),
	('174c70f9-05f0-4ac0-a506-cbf21f86a05f', 'active', 'synced', 1, false),
	('174c70f9-05f0-4ac0-a506-cbf21f86a05f', 'active', 'pending', 1, false),
	('174c70f9-05f0-4ac0-a506-cbf21f86a05f', 'active', 'pending', -1, false),
	('174c70f9-05f0-4ac0-a506-cbf21f86a05f', 'active', 'synced', 1, false),
	('174c70f9-05f0-4ac0-a506-cbf21f86a05f', 'active', 'pending', 1, false),
	('174c70f9-05f0-4ac0-a506-cbf21f86a05f', 'active', 'pending', -1, false),
	('174c70f9-05f0-4ac0-a506-cbf21f86a05f', 'active', 'synced', 1, false),
	('174c70f9-05f0-4ac0-a506-cbf21f86a05f', 'active', 'pending', 1, false),
	('174c70f9-05f0-4ac0-a506-cbf21f86a05f', 'active', 'pending', -1, false),
	('174c70f9-05f0-4ac0-a506-cbf21f86a05f', 'active', 'synced', 1, false),
	('568f65bc-ed14-4bd1-9cc1-c0929a49053a', 'active', 'pending', 1, false),
	('568f65bc-ed14-4bd1-9cc1-c0929a49053a', 'active', 'pending', -1, false),
	('568f65bc-ed14-4bd1-9cc1-c0929a49053a', 'active', 'synced', 1, false),
	('568f65bc-ed14-4bd1-9cc1-c0929a49053a', 'active', 'synced', -1, false),
	('568f65bc-ed14-4bd1-9cc1-c0929a49053a', 'active', 'pending', 1, false),
	('568f65bc-ed14-4bd1-9cc1-c0929a49053a', 'active', 'pending', -1, false),
	('568f65bc-ed14-4bd1-9cc1-c0929a49053a', 'active', 'synced', 1, false),
	('e2a52530-1906-4b71-b406-055879266a70', 'active', 'pending', 1, false),
	('e2a52530-1906-4b71-b406-055879266a70', 'active', 'pending', -1, false),
	('e2a52530-1906-4b71-b406-055879266a70', 'active', 'synced', 1, false),
	('e2a52530-1906-4b71-b406-055879266a70', 'active', 'pending', 1, false),
	('e2a52530-1906-4b71-b406-055879266a70', 'active', 'pending', -1, false),
	('e2a52530-1906-4b71-b406-055879266a70', 'active', 'synced', 1, false),
	('4eab57a4-2c40-444e-8055-5f4a64dd2512', 'active', 'pending', 1, false),
	('4eab57a4-2c40-444e-8055-5f4a64dd2512', 'active', 'pending', -1, false),
	('4eab57a4-2c40-444e-8055-5f4a64dd2512', 'active', 'synced', 1, false),
	('18ade208-a47f-4056-9072-f8d72b7daef1', 'active', 'pending', 1, false),
	('18ade208-a47f-4056-9072-f8d72b7daef1', 'active', 'pending', -1, false),
	('18ade208-a47f-4056-9072-f8d72b7daef1', 'active', 'synced', 1, false),
	('25d87980-746e-4deb-a86c-20b3b4cd9131', 'active', 'pending', 1, false),
	('25d87980-746e-4deb-a86c-20b3b4cd9131', 'active', 'synced', 1, false),
	('25d87980-746e-4deb-a86c-20b3b4cd9131', 'active', 'pending', -1, false),
	('ba0abb6e-2f02-4108-87b5-66164ad32b1b', 'active', 'pending', 1, false),
	('ba0abb6e-2f02-4108-87b5-66164ad32b1b', 'active', 'synced', 1, false),
	('ba0abb6e-2f02-4108-87b5-66164ad32b1b', 'active', 'pending', -1, false),
	('ba0abb6e-2f02-4108-87b5-66164ad32b1b', 'active', 'pending', 1, false),
	('ba0abb6e-2f02-4108-87b5-66164ad32b1b', 'active', 'synced', 1, false),
	('ba0abb6e-2f02-4108-87b5-66164ad32b1b', 'active', 'pending', -1, false),
	('ba0abb6e-2f02-4108-87b5-66164ad32b1b', 'active', 'pending', 1, false),
	('ba0abb6e-2f02-4108-87b5-66164ad32b1b', 'active', 'synced', 1, false),
	('ba0abb6e-2f02-4108-87b5-66164ad32b1b', 'active', 'pending', -1, false),
	('ba0abb6e-2f02-4108-87b5-66164ad32b1b', 'active', 'pending', 1, false),
	('ba0abb6e-2f02-4108-87b5-66164ad32b1b', 'active', 'synced', 1, false),
	('ba0abb6e-2f02-4108-87b5-66164ad32b1b', 'active', 'pending', -1, false),
	('ba0abb6e-2f02-4108-87b5-66164ad32b1b', 'active', 'pending', 1, false),
	('ba0abb6e-2f02-4108-87b5-66164ad32b1b', 'active', 'synced', 1, false),
	('ba0abb6e-2f02-4108-87b5-66164ad32b1b', 'active', 'pending', -1, false),
	('ba0abb6e-2f02-4108-87b5-66164ad32b1b', 'active', 'synced', -1, false),
	('ba0abb6e-2f02-4108-87b5-66164ad32b1b', 'active', 'pending', 1, false),
	('ba0abb6e-2f02-4108-87b5-66164ad32b1b', 'active', 'synced', -1, false),
	('ba0abb6e-2f02-4108-87b5-66164ad32b1b', 'active', 'pending', 1, false),
	('ba0abb6e-2f02-4108-87b5-66164ad32b1b', 'active', 'synced', 1, false),
	('ba0abb6e-2f02-4108-87b5-66164ad32b1b', 'active', 'pending', -1, false),
	('ba0abb6e-2f02-4108-87b5-66164ad32b1b', 'active', 'synced', 1, false),
	('ba0abb6e-2f02-4108-87b5-66164ad32b1b', 'active', 'pending', -1, false),
	('188cec49-ac0c-4776-8a34-4e220f068746', 'active', 'pending', 1, false),
	('188cec49-ac0c-4776-8a34-4e220f068746', 'active', 'pending', -1, false),
	('188cec49-ac0c-4776-8a34-4e220f068746', 'active', 'synced', 1, false),
	('188cec49-ac0c-4776-8a34-4e220f068746', 'active', 'pending', 1, false),
	('188cec49-ac0c-4776-8a34-4e220f068746', 'active', 'pending', -1, false),
	('188cec49-ac0c-4776-8a34-4e220f068746', 'active', 'synced', 1, false),
	('5396c55e-fae8-45d2-8589-4c0de7158cff', 'active', 'pending', 1, false),
	('5396c55e-fae8-45d2-8589-4c0de7158cff', 'active', 'synced', 1, false),
	('5396c55e-fae8-45d2-8589-4c0de7158cff', 'active', 'pending', -1, false),
	('5396c55e-fae8-45d2-8589-4c0de7158cff', 'active', 'pending', 1, false),
	('5396c55e-fae8-45d2-8589-4c0de7158cff', 'active', 'synced', 1, false),
	('5396c55e-fae8-45d2-8589-4c0de7158cff', 'active', 'pending', -1, false),
	('5396c55e-fae8-45d2-8589-4c0de7158cff', 'active', 'pending', 1, false),
	('5396c55e-fae8-45d2-8589-4c0de7158cff', 'active', 'synced', 1, false),
	('5396c55e-fae8-45d2-8589-4c0de7158cff', 'active', 'pending', -1, false),
	('5396c55e-fae8-45d2-8589-4c0de7158cff', 'active', 'synced', -1, false),
	('5396c55e-fae8-45d2-8589-4c0de7158cff', 'active', 'pending', 1, false),
	('5396c55e-fae8-45d2-8589-4c0de7158cff', 'active', 'synced', 1, false),
	('5396c55e-fae8-45d2-8589-4c0de7158cff', 'active', 'pending', -1, false),
	('5396c55e-fae8-45d2-8589-4c0de7158cff', 'active', 'synced', -1, false),
	('5396c55e-fae8-45d2-8589-4c0de7158cff', 'active', 'pending', 1, false),
	('5396c55e-fae8-45d2-8589-4c0de7158cff', 'active', 'synced', 1, false),
	('5396c55e-fae8-45d2-8589-4c0de7158cff', 'active', 'pending', -1, false),
	('174c70f9-05f0-4ac0-a506-cbf21f86a05f', 'active', 'pending', 1, false),
	('174c70f9-05f0-4ac0-a506-cbf21f86a05f', 'active', 'pending', 1, false),
	('174c70f9-05f0-4ac0-a506-cbf21f86a05f', 'active', 'synced', -1, false),
	('174c70f9-05f0-4ac0-a506-cbf21f86a05f', 'active', 'pending', 1, false),
	('174c70f9-05f0-4ac0-a506-cbf21f86a05f', 'active', 'pending', 1, false),
	('174c70f9-05f0-4ac0-a506-cbf21f86a05f', 'active', 'synced', -1, false),
	('174c70f9-05f0-4ac0-a506-cbf21f86a05f', 'active', 'pending', 1, false),
	('568f65bc-ed14-4bd1-9cc1-c0929a49053a', 'active', 'synced', -1, false),
	('568f65bc-ed14-4bd1-9cc1-c0929a49053a', 'active', 'pending', 1, false),
	('568f65bc-ed14-4bd1-9cc1-c0929a49053a', 'active', 'pending', 1, false),
	('e2a52530-1906-4b71-b406-055879266a70', 'archived', 'pending', 1, false),
	('e2a52530-1906-4b71-b406-055879266a70', 'active', 'synced', -1, false),
	('e2a52530-1906-4b71-b406-055879266a70', 'active', 'pending', 1, false),
	('18ade208-a47f-4056-9072-f8d72b7daef1', 'active', 'pending', 1, false),
	('18ade208-a47f-4056-9072-f8d72b7daef1', 'active', 'synced', -1, false);

INSERT INTO public.products (id, seq, creator_id, version, status, product_type, name, description, images, features, tags, category, sku, slug, metadata, statement_descriptor, unit_label, tax_category, subtype, unit, usage_unit, custom_attributes, display_on_storefront, failed_payment_action, charge_day, first_payment_type, fee_type_ids, archived_at, archived_reason, deleted_at, deletion_reason, sync_state, sync_error, created_at, updated_at, url, shippable, package_dimensions) OVERRIDING SYSTEM VALUE VALUES
	('d66a9aa5-c5b9-4e94-a9f2-c641d26eef83', 1, 'e40b3d6e-657b-4528-97f7-77b3faadcc26', 2, 'active', 'one_time', 'Guide à l''été', '100% "field" notes;
C:\notes 🌿', '{https://shop.example/a.png,cover.jpg}', '{Maps,"Two, or more"}', '{print,new}', 'Books', '00417', 'guide', '{"cohort": "spring"}', 'FIELD GUIDE', 'per printed copy', 'txcd_10000000', 'credits', '{"plural": "copies", "singular": "copy"}', NULL, '{"pages": 120, "weight": 0.25}', false, NULL, NULL, NULL, '{d22927c7-b353-45b1-afc9-8455957e39d4}', NULL, NULL, NULL, NULL, 'synced', NULL, '2026-12-25 02:16:38.618618+00', '2026-12-25 02:16:38.833002+00', NULL, NULL, NULL),
	('f92b4a91-ff3b-4b72-887f-312d8370d8ed', 2, 'e40b3d6e-657b-4528-97f7-77b3faadcc26', 1, 'active', 'subscription', 'Club', NULL, '{}', '{}', '{}', NULL, NULL, NULL, '{}', NULL, NULL, NULL, 'quantity', NULL, NULL, '{}', true, NULL, 15, 'non_initial', '{}', NULL, NULL, NULL, NULL, 'synced', NULL, '2026-12-25 02:16:38.872832+00', '2026-12-25 02:16:38.872832+00', NULL, NULL, NULL),
	('bc26c7e1-07cf-48bf-a729-ee322f7587c9', 3, 'e40b3d6e-657b-4528-97f7-77b3faadcc26', 1, 'active', 'subscription', 'Seats, graduated', NULL, '{}', '{}', '{}', NULL, NULL, NULL, '{}', NULL, NULL, NULL, 'quantity', NULL, NULL, '{}', true, NULL, NULL, NULL, '{}', NULL, NULL, NULL, NULL, 'synced', NULL, '2026-12-25 02:16:38.881805+00', '2026-12-25 02:16:38.881805+00', NULL, NULL, NULL),
	('35e9aaa5-1a63-4b37-b37d-2f0612ea74b3', 4, 'e40b3d6e-657b-4528-97f7-77b3faadcc26', 1, 'active', 'subscription', 'Seats, volume', NULL, '{}', '{}', '{}', NULL, NULL, NULL, '{}', NULL, NULL, NULL, 'quantity', NULL, NULL, '{}', true, NULL, NULL, NULL, '{}', NULL, NULL, NULL, NULL, 'synced', NULL, '2026-12-25 02:16:38.889573+00', '2026-12-25 02:16:38.889573+00', NULL, NULL, NULL),
	('cc439ffa-1d57-4ddd-889b-2d2a377d5027', 5, 'e40b3d6e-657b-4528-97f7-77b3faadcc26', 1, 'active', 'one_time', 'Tip', NULL, '{}', '{}', '{}', NULL, NULL, NULL, '{}', NULL, NULL, NULL, 'quantity', NULL, NULL, '{}', true, NULL, NULL, NULL, '{}', NULL, NULL, NULL, NULL, 'synced', NULL, '2026-12-25 02:16:38.897131+00', '2026-12-25 02:16:38.897131+00', NULL, NULL, NULL),
	('0b6236a5-084e-4ddd-8a68-4aa6052ec8f3', 6, 'e40b3d6e-657b-4528-97f7-77b3faadcc26', 1, 'active', 'subscription', 'Patron', NULL, '{}', '{}', '{}', NULL, NULL, NULL, '{}', NULL, NULL, NULL, 'quantity', NULL, NULL, '{}', true, NULL, NULL, NULL, '{}', NULL, NULL, NULL, NULL, 'synced', NULL, '2026-12-25 02:16:38.903064+00', '2026-12-25 02:16:38.903064+00', NULL, NULL, NULL),
	('87599b7d-28b3-4054-ac93-192f6c5ac8d4', 7, 'e40b3d6e-657b-4528-97f7-77b3faadcc26', 1, 'active', 'usage_based', 'Licences', NULL, '{}', '{}', '{}', NULL, NULL, NULL, '{}', NULL, NULL, NULL, 'quantity', NULL, NULL, '{}', true, NULL, NULL, NULL, '{}', NULL, NULL, NULL, NULL, 'synced', NULL, '2026-12-25 02:16:38.908921+00', '2026-12-25 02:16:38.908921+00', NULL, NULL, NULL),
	('fc7e6155-9c60-49a3-89ea-574803b05ca8', 8, 'e40b3d6e-657b-4528-97f7-77b3faadcc26', 1, 'active', 'usage_based', 'Requests, max', NULL, '{}', '{}', '{}', NULL, NULL, NULL, '{}', NULL, NULL, NULL, 'quantity', NULL, 'requests', '{}', true, NULL, NULL, NULL, '{}', NULL, NULL, NULL, NULL, 'synced', NULL, '2026-12-25 02:16:38.914774+00', '2026-12-25 02:16:38.914774+00', NULL, NULL, NULL),
	('19a19179-0ff1-4c2c-9b33-1a9ff5e9f91d', 9, 'e40b3d6e-657b-4528-97f7-77b3faadcc26', 1, 'active', 'usage_based', 'Requests, last_during_period', NULL, '{}', '{}', '{}', NULL, NULL, NULL, '{}', NULL, NULL, NULL, 'quantity', NULL, 'requests', '{}', true, NULL, NULL, NULL, '{}', NULL, NULL, NULL, NULL, 'synced', NULL, '2026-12-25 02:16:38.920214+00', '2026-12-25 02:16:38.920214+00', NULL, NULL, NULL),
	('55203cd9-442b-4689-bda1-f59b586cc560', 10, 'e40b3d6e-657b-4528-97f7-77b3faadcc26', 1, 'inactive', 'one_time', 'Draft', NULL, '{}', '{}', '{}', NULL, NULL, NULL, '{}', NULL, NULL, NULL, 'quantity', NULL, NULL, '{}', true, NULL, NULL, NULL, '{}', NULL, NULL, NULL, NULL, 'synced', NULL, '2026-12-25 02:16:38.926207+00', '2026-12-25 02:16:38.926207+00', NULL, NULL, NULL),
	('db70bc1d-de99-4719-9842-56ad0b3b989b', 11, 'e40b3d6e-657b-4528-97f7-77b3faadcc26', 2, 'archived', 'one_time', 'Archived', NULL, '{}', '{}', '{}', NULL, NULL, NULL, '{}', NULL, NULL, NULL, 'quantity', NULL, NULL, '{}', true, NULL, NULL, NULL, '{}', '2026-12-25 02:16:39.475299+00', 'Out of print', NULL, NULL, 'synced', NULL, '2026-12-25 02:16:38.931813+00', '2026-12-25 02:16:39.475345+00', NULL, NULL, NULL),
	('e06db5af-0751-464e-a1b6-6b4bf2b009c3', 12, 'e40b3d6e-657b-4528-97f7-77b3faadcc26', 2, 'active', 'one_time', 'Deleted', NULL, '{}', '{}', '{}', NULL, NULL, NULL, '{}', NULL, NULL, NULL, 'quantity', NULL, NULL, '{}', true, NULL, NULL, NULL, '{}', NULL, NULL, '2026-12-25 02:16:39.581158+00', 'Mistake', 'synced', NULL, '2026-12-25 02:16:39.482909+00', '2026-12-25 02:16:39.581158+00', NULL, NULL, NULL),
	('6b1975cf-1a5d-4045-959e-b12e936f76a1', 14, 'e40b3d6e-657b-4528-97f7-77b3faadcc26', 1, 'active', 'subscription', 'No price yet', NULL, '{}', '{}', '{}', NULL, NULL, NULL, '{}', NULL, NULL, NULL, 'feature', NULL, NULL, '{}', true, NULL, NULL, NULL, '{}', NULL, NULL, NULL, NULL, 'synced', NULL, '2026-12-25 02:16:39.757639+00', '2026-12-25 02:16:39.757639+00', NULL, NULL, NULL),
	('40354ffe-80ce-47ea-bd7d-400866ab7b28', 13, 'e40b3d6e-657b-4528-97f7-77b3faadcc26', 2, 'active', 'one_time', 'Edited in Stripe', NULL, '{}', '{}', '{}', NULL, NULL, NULL, '{}', NULL, NULL, NULL, 'quantity', NULL, NULL, '{}', true, NULL, NULL, NULL, '{}', NULL, NULL, NULL, NULL, 'synced', NULL, '2026-12-25 02:16:39.593035+00', '2026-12-25 02:16:39.862282+00', NULL, NULL, NULL),
	('0ff91485-40b5-4ed2-b0be-b8460c150ab5', 15, 'e40b3d6e-657b-4528-97f7-77b3faadcc26', 1, 'active', 'one_time', 'Failed', NULL, '{}', '{}', '{}', NULL, NULL, NULL, '{}', NULL, NULL, NULL, 'quantity', NULL, NULL, '{}', true, NULL, NULL, NULL, '{}', NULL, NULL, NULL, NULL, 'failed', 'Stripe refused this product: The sandbox was told to reject this request.', '2026-12-25 02:16:39.908633+00', '2026-12-25 02:16:39.908633+00', NULL, NULL, NULL),
	('36a12f27-2d5b-447e-b181-b06f3204bfca', 17, 'e40b3d6e-657b-4528-97f7-77b3faadcc26', 1, 'active', 'one_time', 'Made once', NULL, '{}', '{}', '{}', NULL, NULL, NULL, '{}', NULL, NULL, NULL, 'quantity', NULL, NULL, '{}', true, NULL, NULL, NULL, '{}', NULL, NULL, NULL, NULL, 'synced', NULL, '2026-12-25 02:16:40.003105+00', '2026-12-25 02:16:40.003105+00', NULL, NULL, NULL),
	('38b1ded9-154e-48aa-b06c-9729cc9bd655', 16, 'e40b3d6e-657b-4528-97f7-77b3faadcc26', 1, 'active', 'one_time', 'Mapped', NULL, '{}', '{}', '{}', NULL, NULL, NULL, '{}', NULL, NULL, NULL, 'quantity', NULL, NULL, '{}', true, NULL, NULL, NULL, '{}', NULL, NULL, NULL, NULL, 'synced', NULL, '2026-12-25 02:16:39.98264+00', '2026-12-25 02:16:39.98264+00', NULL, NULL, NULL),
	('26071a02-1bc9-4abd-bd86-d1de40f634f6', 18, 'e40b3d6e-657b-4528-97f7-77b3faadcc26', 1, 'active', 'one_time', 'From a file', NULL, '{}', '{}', '{}', NULL, NULL, NULL, '{}', NULL, NULL, NULL, 'quantity', NULL, NULL, '{}', true, NULL, NULL, NULL, '{}', NULL, NULL, NULL, NULL, 'synced', NULL, '2026-12-25 02:16:40.919873+00', '2026-12-25 02:16:40.919873+00', NULL, NULL, NULL),
	('06daa4e1-a5af-44ce-a2db-5dd2041c5c43', 19, 'd03a3b89-6e84-467c-b320-b128a4040926', 1, 'active', 'one_time', 'Unheld prices', NULL, '{}', '{}', '{}', NULL, NULL, NULL, '{}', NULL, NULL, NULL, 'quantity', NULL, NULL, '{}', true, NULL, NULL, NULL, '{}', NULL, NULL, NULL, NULL, 'synced', NULL, '2026-12-25 02:16:41.034461+00', '2026-12-25 02:16:41.034461+00', NULL, NULL, NULL),
	('a62dc6bd-cef5-463d-a63d-fa4b12caabeb', 22, '174c70f9-05f0-4ac0-a506-cbf21f86a05f', 1, 'active', 'one_time', 'Cued', NULL, '{}', '{}', '{}', NULL, NULL, NULL, '{}', NULL, NULL, NULL, 'quantity', NULL, NULL, '{}', true, NULL, NULL, NULL, '{}', NULL, NULL, NULL, NULL, 'synced', NULL, '2026-12-25 02:16:41.480512+00', '2026-12-25 02:16:41.480512+00', NULL, NULL, NULL),
	('f40b4242-f380-4665-bab4-b540ef05c336', 23, '174c70f9-05f0-4ac0-a506-cbf21f86a05f', 1, 'active', 'one_time', 'Unheard', NULL, '{}', '{}', '{}', NULL, NULL, NULL, '{}', NULL, NULL, NULL, 'quantity', NULL, NULL, '{}', true, NULL, NULL, NULL, '{}', NULL, NULL, NULL, NULL, 'synced', NULL, '2026-12-25 02:16:41.547917+00', '2026-12-25 02:16:41.547917+00', NULL, NULL, NULL),
	('85c5d961-52b4-489b-8702-2383c40210df', 26, 'e2a52530-1906-4b71-b406-055879266a70', 1, 'active', 'one_time', 'Second', NULL, '{}', '{}', '{}', NULL, NULL, NULL, '{}', NULL, NULL, NULL, 'quantity', NULL, NULL, '{}', true, NULL, NULL, NULL, '{}', NULL, NULL, NULL, NULL, 'synced', NULL, '2026-12-25 02:16:41.871552+00', '2026-12-25 02:16:41.871552+00', NULL, NULL, NULL),
	('902d6c45-1105-4e41-ae44-77d9889f888e', 27, '4eab57a4-2c40-444e-8055-5f4a64dd2512', 1, 'active', 'one_time', 'Drifted', NULL, '{}', '{}', '{}', NULL, NULL, NULL, '{}', NULL, NULL, NULL, 'quantity', NULL, NULL, '{}', true, NULL, NULL, NULL, '{}', NULL, NULL, NULL, NULL, 'synced', NULL, '2026-12-25 02:16:42.039029+00', '2026-12-25 02:16:42.039029+00', NULL, NULL, NULL),
	('28fe918d-9c7f-4e6f-8892-00ce5c2fb439', 29, '25d87980-746e-4deb-a86c-20b3b4cd9131', 1, 'active', 'one_time', 'Compared', NULL, '{}', '{}', '{}', NULL, NULL, NULL, '{}', NULL, NULL, NULL, 'quantity', NULL, NULL, '{}', true, NULL, NULL, NULL, '{}', NULL, NULL, NULL, NULL, 'synced', NULL, '2026-12-25 02:16:42.209331+00', '2026-12-25 02:16:42.209331+00', NULL, NULL, NULL),
	('3a0d5460-a4d4-4f77-aae1-66c4ca95a0c0', 31, 'ba0abb6e-2f02-4108-87b5-66164ad32b1b', 1, 'active', 'subscription', 'Dunned', NULL, '{}', '{}', '{}', NULL, NULL, NULL, '{}', NULL, NULL, NULL, 'quantity', NULL, NULL, '{}', true, 'pause', NULL, NULL, '{}', NULL, NULL, NULL, NULL, 'synced', NULL, '2026-12-25 02:16:42.354588+00', '2026-12-25 02:16:42.354588+00', NULL, NULL, NULL),
	('8eda2100-6834-4f9e-94a9-08b753aba085', 32, 'ba0abb6e-2f02-4108-87b5-66164ad32b1b', 1, 'active', 'usage_based', 'Calls', NULL, '{}', '{}', '{}', NULL, NULL, NULL, '{}', NULL, NULL, NULL, 'quantity', NULL, NULL, '{}', true, NULL, NULL, NULL, '{}', NULL, NULL, NULL, NULL, 'synced', NULL, '2026-12-25 02:16:42.430994+00', '2026-12-25 02:16:42.430994+00', NULL, NULL, NULL),
	('30cb0598-3661-4bbf-adbf-3fd0a058a71d', 33, 'ba0abb6e-2f02-4108-87b5-66164ad32b1b', 1, 'active', 'usage_based', 'Level', NULL, '{}', '{}', '{}', NULL, NULL, NULL, '{}', NULL, NULL, NULL, 'quantity', NULL, NULL, '{}', true, NULL, NULL, NULL, '{}', NULL, NULL, NULL, NULL, 'synced', NULL, '2026-12-25 02:16:42.534296+00', '2026-12-25 02:16:42.534296+00', NULL, NULL, NULL),
	('2d2ba520-5c2a-4f23-89a1-6cb3a58988ad', 30, 'ba0abb6e-2f02-4108-87b5-66164ad32b1b', 2, 'active', 'subscription', 'Plan', NULL, '{}', '{}', '{}', NULL, NULL, NULL, '{}', NULL, NULL, NULL, 'quantity', NULL, NULL, '{}', true, NULL, NULL, NULL, '{}', NULL, NULL, NULL, NULL, 'synced', NULL, '2026-12-25 02:16:42.294269+00', '2026-12-25 02:16:43.222588+00', NULL, NULL, NULL),
	('633ba2d6-864a-4d03-aa16-2917f2b0f493', 20, '174c70f9-05f0-4ac0-a506-cbf21f86a05f', 2, 'active', 'one_time', 'Lost price', NULL, '{}', '{}', '{}', NULL, NULL, NULL, '{}', NULL, NULL, NULL, 'quantity', NULL, NULL, '{}', true, NULL, NULL, NULL, '{}', NULL, NULL, NULL, NULL, 'pending', NULL, '2026-12-25 02:16:41.341811+00', '2026-12-25 02:16:45.891792+00', NULL, NULL, NULL),
	('dbc5c35c-61f3-42f3-abfe-e9535685c606', 21, '174c70f9-05f0-4ac0-a506-cbf21f86a05f', 2, 'active', 'one_time', 'Doubted price', NULL, '{}', '{}', '{}', NULL, NULL, NULL, '{}', NULL, NULL, NULL, 'quantity', NULL, NULL, '{}', true, NULL, NULL, NULL, '{}', NULL, NULL, NULL, NULL, 'pending', NULL, '2026-12-25 02:16:41.411743+00', '2026-12-25 02:16:46.023202+00', NULL, NULL, NULL),
	('2a366d77-e711-45be-be70-0638bd829358', 24, '568f65bc-ed14-4bd1-9cc1-c0929a49053a', 2, 'active', 'one_time', 'Paused edit', NULL, '{}', '{}', '{}', NULL, NULL, NULL, '{}', NULL, NULL, NULL, 'quantity', NULL, NULL, '{}', true, NULL, NULL, NULL, '{}', NULL, NULL, NULL, NULL, 'pending', NULL, '2026-12-25 02:16:41.650401+00', '2026-12-25 02:16:46.140811+00', NULL, NULL, NULL),
	('0672f979-94e2-4c63-8939-be58863d5f8f', 25, 'e2a52530-1906-4b71-b406-055879266a70', 2, 'archived', 'one_time', 'First', NULL, '{}', '{}', '{}', NULL, NULL, NULL, '{}', NULL, NULL, NULL, 'quantity', NULL, NULL, '{}', true, NULL, NULL, NULL, '{}', '2026-12-25 02:16:46.409517+00', 'Old', NULL, NULL, 'pending', NULL, '2026-12-25 02:16:41.799998+00', '2026-12-25 02:16:46.409517+00', NULL, NULL, NULL),
	('df59f0d1-a6b4-4fed-af6c-97caa7219ee6', 28, '18ade208-a47f-4056-9072-f8d72b7daef1', 2, 'active', 'one_time', 'Swept', 'Edited while out of reach', '{}', '{}', '{}', NULL, NULL, NULL, '{}', NULL, NULL, NULL, 'quantity', NULL, NULL, '{}', true, NULL, NULL, NULL, '{}', NULL, NULL, NULL, NULL, 'pending', NULL, '2026-12-25 02:16:42.127517+00', '2026-12-25 02:16:46.611616+00', NULL, NULL, NULL),
	('8bddd1ff-7502-4b78-9b4f-5c655378b9e0', 34, 'ba0abb6e-2f02-4108-87b5-66164ad32b1b', 2, 'active', 'usage_based', 'Storage', NULL, '{}', '{}', '{}', NULL, NULL, NULL, '{}', NULL, NULL, NULL, 'quantity', NULL, NULL, '{}', true, NULL, NULL, NULL, '{}', NULL, NULL, NULL, NULL, 'synced', NULL, '2026-12-25 02:16:42.618729+00', '2026-12-25 02:16:43.26193+00', NULL, NULL, NULL),
	('c5872c2d-e5d1-44f7-ad24-6d194670a8d9', 35, '188cec49-ac0c-4776-8a34-4e220f068746', 1, 'active', 'one_time', 'Guide', NULL, '{}', '{}', '{}', NULL, NULL, NULL, '{}', NULL, NULL, NULL, 'quantity', NULL, NULL, '{}', true, NULL, NULL, NULL, '{}', NULL, NULL, NULL, NULL, 'synced', NULL, '2026-12-25 02:16:44.062827+00', '2026-12-25 02:16:44.062827+00', NULL, NULL, NULL),
	('6ba4c916-b981-42ff-8ec7-345153fdaf74', 36, '188cec49-ac0c-4776-8a34-4e220f068746', 1, 'active', 'subscription', 'Club', NULL, '{}', '{}', '{}', NULL, NULL, NULL, '{}', NULL, NULL, NULL, 'quantity', NULL, NULL, '{}', true, NULL, NULL, NULL, '{}', NULL, NULL, NULL, NULL, 'synced', NULL, '2026-12-25 02:16:44.126155+00', '2026-12-25 02:16:44.126155+00', NULL, NULL, NULL),
	('babc4b1a-ebee-4443-8178-ea457ca855d4', 39, '5396c55e-fae8-45d2-8589-4c0de7158cff', 1, 'active', 'one_time', 'Soon on sale', NULL, '{}', '{}', '{}', NULL, NULL, NULL, '{}', NULL, NULL, NULL, 'quantity', NULL, NULL, '{}', true, NULL, NULL, NULL, '{}', NULL, NULL, NULL, NULL, 'synced', NULL, '2026-12-25 02:16:45.519797+00', '2026-12-25 02:16:45.519797+00', NULL, NULL, NULL),
	('bae607ef-cd75-4f61-8e8f-b6eec85201ed', 37, '5396c55e-fae8-45d2-8589-4c0de7158cff', 2, 'active', 'one_time', 'Raised', NULL, '{}', '{}', '{}', NULL, NULL, NULL, '{}', NULL, NULL, NULL, 'quantity', NULL, NULL, '{}', true, NULL, NULL, NULL, '{}', NULL, NULL, NULL, NULL, 'synced', NULL, '2026-12-25 02:16:45.387876+00', '2026-12-25 02:16:45.608649+00', NULL, NULL, NULL),
	('a883782b-dc0e-4892-9d6f-2947479ad461', 38, '5396c55e-fae8-45d2-8589-4c0de7158cff', 2, 'active', 'one_time', 'On sale', NULL, '{}', '{}', '{}', NULL, NULL, NULL, '{}', NULL, NULL, NULL, 'quantity', NULL, NULL, '{}', true, NULL, NULL, NULL, '{}', NULL, NULL, NULL, NULL, 'synced', NULL, '2026-12-25 02:16:45.456872+00', '2026-12-25 02:16:45.726869+00', NULL, NULL, NULL),
	('4ff9ca6a-36ae-44f0-976c-6af09166ebfc', 40, '174c70f9-05f0-4ac0-a506-cbf21f86a05f', 1, 'active', 'one_time', 'Lost product', NULL, '{}', '{}', '{}', NULL, NULL, NULL, '{}', NULL, NULL, NULL, 'quantity', NULL, NULL, '{}', true, NULL, NULL, NULL, '{}', NULL, NULL, NULL, NULL, 'pending', NULL, '2026-12-25 02:16:45.879839+00', '2026-12-25 02:16:45.879839+00', NULL, NULL, NULL),
	('1bad7254-cec3-4148-9a91-f26a784126c9', 41, '174c70f9-05f0-4ac0-a506-cbf21f86a05f', 1, 'active', 'usage_based', 'Lost meter', NULL, '{}', '{}', '{}', NULL, NULL, NULL, '{}', NULL, NULL, NULL, 'quantity', NULL, NULL, '{}', true, NULL, NULL, NULL, '{}', NULL, NULL, NULL, NULL, 'pending', NULL, '2026-12-25 02:16:45.900798+00', '2026-12-25 02:16:45.900798+00', NULL, NULL, NULL),
	('dfea9dad-2411-4c21-8312-04ef13c11e79', 42, '174c70f9-05f0-4ac0-a506-cbf21f86a05f', 1, 'active', 'one_time', 'Dead worker', NULL, '{}', '{}', '{}', NULL, NULL, NULL, '{}', NULL, NULL, NULL, 'quantity', NULL, NULL, '{}', true, NULL, NULL, NULL, '{}', NULL, NULL, NULL, NULL, 'pending', NULL, '2026-12-25 02:16:46.117567+00', '2026-12-25 02:16:46.117567+00', NULL, NULL, NULL),
	('5af0c351-2b93-4f89-8239-f1ace975ce9a', 43, '568f65bc-ed14-4bd1-9cc1-c0929a49053a', 1, 'active', 'one_time', 'Paused create', NULL, '{}', '{}', '{}', NULL, NULL, NULL, '{}', NULL, NULL, NULL, 'quantity', NULL, NULL, '{}', true, NULL, NULL, NULL, '{}', NULL, NULL, NULL, NULL, 'pending', NULL, '2026-12-25 02:16:46.148915+00', '2026-12-25 02:16:46.148915+00', NULL, NULL, NULL),
	('efefad98-ec94-4d6e-bb80-9992f7577711', 44, 'e2a52530-1906-4b71-b406-055879266a70', 1, 'active', 'one_time', 'Row 1', NULL, '{}', '{}', '{}', NULL, NULL, NULL, '{}', NULL, NULL, NULL, 'quantity', NULL, NULL, '{}', true, NULL, NULL, NULL, '{}', NULL, NULL, NULL, NULL, 'pending', NULL, '2026-12-25 02:16:46.437875+00', '2026-12-25 02:16:46.437875+00', NULL, NULL, NULL);

INSERT INTO public.sales_calls (fingerprint, key, op, target, params, created_at) VALUES
	('\x9ecf33c02f36880ee961ebf99ad5f481d7d0a03d32a6c4f148db38d7cdcdfd1b', 'shelfsync:acct_2ba1efd581c0e03c3b59:571cf9af5c8e4ffb96fb4a0e853c2a4e', 'meter_event.create', NULL, '{"payload": {"value": "5", "stripe_customer_id": "cus_13a86976eaf83f451501"}, "timestamp": 1798165006, "event_name": "shelfsync_8eda210068344f9e94a908b753aba085_sum", "identifier": "shelfsync_8b0292f7fc2d48a88954abf1f2556d8f"}', '2026-12-25 02:16:46.974027+00'),
	('\xb1a7b7e690c59e545606055b2dcd660ec5f2d3bb1450ae58d621ad9d6e064cce', 'shelfsync:acct_2ba1efd581c0e03c3b59:6a052f879f07436b95e83eaa768bae1b', 'subscription.update', 'sub_b82dadc6541f78e22db3', '{"items": [{"id": "si_94d088acf1138fc0c2f3", "price": "price_ca39b6f0d293b59b9e41", "quantity": 2}], "proration_behavior": "create_prorations"}', '2026-12-25 02:16:47.151173+00');

INSERT INTO public.sales_counts (creator_id, day, product_id, currency, orders, gross_minor, refunded_minor, disputed_minor, folded) VALUES
	('188cec49-ac0c-4776-8a34-4e220f068746', '2026-12-25', 'c5872c2d-e5d1-44f7-ad24-6d194670a8d9', 'usd', 1, 1500, 0, 0, false),
	('188cec49-ac0c-4776-8a34-4e220f068746', '2026-12-25', '6ba4c916-b981-42ff-8ec7-345153fdaf74', 'usd', 1, 1500, 0, 0, false),
	('188cec49-ac0c-4776-8a34-4e220f068746', '2026-12-25', '6ba4c916-b981-42ff-8ec7-345153fdaf74', 'usd', 1, 1500, 0, 0, false),
	('188cec49-ac0c-4776-8a34-4e220f068746', '2026-12-25', 'c5872c2d-e5d1-44f7-ad24-6d194670a8d9', 'usd', 1, 1500, 0, 0, false),
	('188cec49-ac0c-4776-8a34-4e220f068746', '2026-12-25', 'c5872c2d-e5d1-44f7-ad24-6d194670a8d9', 'usd', 1, 1500, 0, 0, false),
	('188cec49-ac0c-4776-8a34-4e220f068746', '2026-12-25', 'c5872c2d-e5d1-44f7-ad24-6d194670a8d9', 'usd', 0, 0, 1500, 0, false),
	('188cec49-ac0c-4776-8a34-4e220f068746', '2026-12-25', 'c5872c2d-e5d1-44f7-ad24-6d194670a8d9', 'usd', 1, 1500, 0, 0, false),
	('188cec49-ac0c-4776-8a34-4e220f068746', '2026-12-25', 'c5872c2d-e5d1-44f7-ad24-6d194670a8d9', 'usd', 0, 0, 0, 1500, false),
	('188cec49-ac0c-4776-8a34-4e220f068746', '2026-12-25', 'c5872c2d-e5d1-44f7-ad24-6d194670a8d9', 'usd', 1, 1500, 0, 0, false);

INSERT INTO public.scanned (scan_id, kind, id) VALUES
	('d85f9306-1a75-42d8-a7ee-816794df3278', 'products', 'prod_902d6c4511054e41ae4477d9889f888e'),
	('6515300c-e7a9-4ca7-b7d4-42a6af59a4f5', 'products', 'prod_df59f0d1a6b44fedaf6c97caa7219ee6');

INSERT INTO public.scans (id, name, phase, after, began_at) VALUES
	('a878fe92-4c35-4187-bdd9-d3674cb0ca20', 'ef24a019-508c-4d66-b478-7da6dd97d3e2', 'copy archived prices', NULL, '2026-12-25 02:16:46.480356+00'),
	('d85f9306-1a75-42d8-a7ee-816794df3278', '4c755552-75cc-42b2-bd1b-1914f5149284', 'prices', NULL, '2026-12-25 02:16:46.569881+00'),
	('6515300c-e7a9-4ca7-b7d4-42a6af59a4f5', 'acct_afc74e9d16d71440a1fc', 'prices', NULL, '2026-12-25 02:16:46.700827+00');

INSERT INTO public.staged (scan_id, kind, id, seq, stripe_product_id, body) OVERRIDING SYSTEM VALUE VALUES
	('a878fe92-4c35-4187-bdd9-d3674cb0ca20', 'product', 'prod_7e85a22ab6ec32422c98', 1, 'prod_7e85a22ab6ec32422c98', '{"id": "prod_7e85a22ab6ec32422c98", "url": null, "name": "Theirs 2", "type": "service", "active": true, "images": [], "object": "product", "created": 1798165001, "updated": 1798165001, "livemode": false, "metadata": {}, "tax_code": null, "shippable": null, "unit_label": null, "description": null, "default_price": "price_b7a4d935799d429e5816", "marketing_features": [], "package_dimensions": null, "statement_descriptor": null}'),
	('a878fe92-4c35-4187-bdd9-d3674cb0ca20', 'product', 'prod_8287022d3ed95351785f', 2, 'prod_8287022d3ed95351785f', '{"id": "prod_8287022d3ed95351785f", "url": null, "name": "Theirs 1", "type": "service", "active": true, "images": [], "object": "product", "created": 1798165001, "updated": 1798165001, "livemode": false, "metadata": {}, "tax_code": null, "shippable": null, "unit_label": null, "description": null, "default_price": "price_678cb8b669b1bed3f1f4", "marketing_features": [], "package_dimensions": null, "statement_descriptor": null}'),
	('a878fe92-4c35-4187-bdd9-d3674cb0ca20', 'price', 'price_b7a4d935799d429e5816', 3, 'prod_7e85a22ab6ec32422c98', '{"id": "price_b7a4d935799d429e5816", "type": "one_time", "active": true, "object": "price", "created": 1798165001, "product": "prod_7e85a22ab6ec32422c98", "currency": "usd", "livemode": false, "metadata": {}, "nickname": null, "recurring": null, "lookup_key": null, "tiers_mode": null, "unit_amount": 500, "tax_behavior": "unspecified", "billing_scheme": "per_unit", "currency_options": {"usd": {"unit_amount": 500, "tax_behavior": "unspecified", "custom_unit_amount": null, "unit_amount_decimal": "500"}}, "custom_unit_amount": null, "transform_quantity": null, "unit_amount_decimal": "500"}'),
	('a878fe92-4c35-4187-bdd9-d3674cb0ca20', 'price', 'price_678cb8b669b1bed3f1f4', 4, 'prod_8287022d3ed95351785f', '{"id": "price_678cb8b669b1bed3f1f4", "type": "one_time", "active": true, "object": "price", "created": 1798165001, "product": "prod_8287022d3ed95351785f", "currency": "usd", "livemode": false, "metadata": {}, "nickname": null, "recurring": null, "lookup_key": null, "tiers_mode": null, "unit_amount": 500, "tax_behavior": "unspecified", "billing_scheme": "per_unit", "currency_options": {"usd": {"unit_amount": 500, "tax_behavior": "unspecified", "custom_unit_amount": null, "unit_amount_decimal": "500"}}, "custom_unit_amount": null, "transform_quantity": null, "unit_amount_decimal": "500"}');

INSERT INTO public.stripe_accounts (id, creator_id, state, charges_enabled, payouts_enabled, details_submitted, connected_via, connected_at, reconnected_at, authorized_at, deauthorized, swept_at, country) VALUES
	('acct_221774a4be0281092d55', 'e40b3d6e-657b-4528-97f7-77b3faadcc26', 'connected', NULL, NULL, NULL, 'admin', '2026-12-25 02:16:38.553318+00', NULL, NULL, false, NULL, NULL),
	('acct_ff22863f0f9cad15bc3c', 'd03a3b89-6e84-467c-b320-b128a4040926', 'connected', NULL, NULL, NULL, 'admin', '2026-12-25 02:16:41.01669+00', NULL, NULL, false, NULL, NULL),
	('acct_ece05269be3f3535c1f4', '0a6846ce-c780-44a5-aaaa-478f599c9e5c', 'onboarding', NULL, NULL, NULL, NULL, '2026-12-25 02:16:41.270287+00', NULL, NULL, false, NULL, NULL),
	('acct_362c9099167eeec6ad2e', '174c70f9-05f0-4ac0-a506-cbf21f86a05f', 'connected', NULL, NULL, NULL, 'admin', '2026-12-25 02:16:41.321984+00', NULL, NULL, false, NULL, NULL),
	('acct_07374f67eb95d4e64cb2', '568f65bc-ed14-4bd1-9cc1-c0929a49053a', 'connected', NULL, NULL, NULL, 'admin', '2026-12-25 02:16:41.633812+00', NULL, NULL, false, NULL, NULL),
	('acct_ad26c5f63d24f6884aa8', 'e2a52530-1906-4b71-b406-055879266a70', 'connected', NULL, NULL, NULL, 'admin', '2026-12-25 02:16:41.785463+00', NULL, NULL, false, NULL, NULL),
	('acct_fed5ee6d4c1b22e3f7aa', 'bb2fb269-7d30-4870-8422-c03b3d15c958', 'connected', NULL, NULL, NULL, 'admin', '2026-12-25 02:16:41.948017+00', NULL, NULL, false, NULL, NULL),
	('acct_1b48734c853c31087bc0', '4eab57a4-2c40-444e-8055-5f4a64dd2512', 'connected', NULL, NULL, NULL, 'admin', '2026-12-25 02:16:42.023415+00', NULL, NULL, false, NULL, NULL),
	('acct_2ba1efd581c0e03c3b59', 'ba0abb6e-2f02-4108-87b5-66164ad32b1b', 'connected', NULL, NULL, NULL, 'admin', '2026-12-25 02:16:42.279763+00', NULL, NULL, false, NULL, NULL),
	('acct_4bfcd9aca50aa192c7a3', '188cec49-ac0c-4776-8a34-4e220f068746', 'connected', NULL, NULL, NULL, 'admin', '2026-12-25 02:16:44.001572+00', NULL, NULL, false, NULL, NULL),
	('acct_ec2edfa8afeb041f7dd3', '5396c55e-fae8-45d2-8589-4c0de7158cff', 'connected', NULL, NULL, NULL, 'admin', '2026-12-25 02:16:45.366655+00', NULL, NULL, false, NULL, NULL),
	('acct_f16d5675b356c11b4a19', '568f65bc-ed14-4bd1-9cc1-c0929a49053a', 'revoked', true, true, true, 'admin', '2026-12-25 02:16:41.726851+00', NULL, NULL, false, NULL, NULL),
	('acct_afc74e9d16d71440a1fc', '18ade208-a47f-4056-9072-f8d72b7daef1', 'connected', NULL, NULL, NULL, 'admin', '2026-12-25 02:16:42.112549+00', '2026-12-25 02:16:46.67421+00', NULL, false, NULL, NULL),
	('acct_fbe8d83b3dcaaf2e0a71', '25d87980-746e-4deb-a86c-20b3b4cd9131', 'connected', NULL, NULL, NULL, 'admin', '2026-12-25 02:16:42.19303+00', NULL, NULL, false, '2026-12-25 02:16:46.886071+00', NULL);

INSERT INTO public.stripe_reads (day, account_id, purpose, reads, last_read_at) VALUES
	('2026-12-25', 'acct_221774a4be0281092d55', 'cue', 1, '2026-12-25 02:16:39.841454+00'),
	('2026-12-25', 'acct_221774a4be0281092d55', 'look', 1, '2026-12-25 02:16:39.9317+00'),
	('2026-12-25', 'acct_ff22863f0f9cad15bc3c', 'cue', 3, '2026-12-25 02:16:41.209434+00'),
	('2026-12-25', 'acct_f16d5675b356c11b4a19', 'account', 1, '2026-12-25 02:16:41.718043+00'),
	('2026-12-25', 'acct_2ba1efd581c0e03c3b59', 'customer', 1, '2026-12-25 02:16:43.594418+00'),
	('2026-12-25', 'acct_4bfcd9aca50aa192c7a3', 'subscription', 1, '2026-12-25 02:16:44.601729+00'),
	('2026-12-25', 'acct_4bfcd9aca50aa192c7a3', 'order', 9, '2026-12-25 02:16:45.001626+00'),
	('2026-12-25', 'acct_fed5ee6d4c1b22e3f7aa', 'import', 2, '2026-12-25 02:16:46.522055+00'),
	('2026-12-25', 'acct_1b48734c853c31087bc0', 'reconcile', 1, '2026-12-25 02:16:46.573194+00'),
	('2026-12-25', 'acct_afc74e9d16d71440a1fc', 'sweep', 2, '2026-12-25 02:16:46.714081+00'),
	('2026-12-25', 'acct_fbe8d83b3dcaaf2e0a71', 'reconcile', 3, '2026-12-25 02:16:46.851457+00'),
	('2026-12-25', 'acct_2ba1efd581c0e03c3b59', 'move', 2, '2026-12-25 02:16:47.070361+00');

INSERT INTO public.subscription_items (account_id, subscription_id, id, stripe_product_id, stripe_price_id, quantity, period_start, period_end, priced_at, previous_start, unit_amount_minor, billing_interval, billing_interval_count) VALUES
	('acct_2ba1efd581c0e03c3b59', 'sub_c78cb346f8f85cba6969', 'si_d924d7f8b852e0afe85e', 'prod_2d2ba5205c2a4f2389a16cb3a58988ad', 'price_435c0ad197b81d87fae9', 1, 1798165002, 1800843402, 0, NULL, 1500, 'month', 1),
	('acct_2ba1efd581c0e03c3b59', 'sub_0e25ec6a586fa5182880', 'si_1daeed57db1394a1efe1', 'prod_8eda210068344f9e94a908b753aba085', 'price_20031a5c11ed39d074bf', NULL, 1798165002, 1800843402, 0, NULL, NULL, 'month', 1),
	('acct_2ba1efd581c0e03c3b59', 'sub_d8ace475198dec29d504', 'si_2f7c6452f8ba4a2e5b90', 'prod_30cb059836614bbfadbf3fd0a058a71d', 'price_77df86f5178a8bc3c9c3', NULL, 1798165002, 1800843402, 0, NULL, NULL, 'month', 1),
	('acct_2ba1efd581c0e03c3b59', 'sub_0cc17b890ffa989da55d', 'si_eab01be263e556f95bb2', 'prod_8bddd1ff75024b789b4f5c655378b9e0', 'price_4312625e55fc08038b19', NULL, 1798165002, 1800843402, 0, NULL, NULL, 'month', 1),
	('acct_2ba1efd581c0e03c3b59', 'sub_ea029c9a37a4f80e8709', 'si_6d841fe43c2cfb7cbc19', 'prod_3a0d5460a4d44f77aae166c4ca95a0c0', 'price_09e78ecf78c84fd0fe22', 1, 1798165002, 1800843402, 0, NULL, 1500, 'month', 1),
	('acct_4bfcd9aca50aa192c7a3', 'sub_d4e39d9ae1b332d791d8', 'si_867a39738627f0e2bf46', 'prod_6ba4c916b98142ff8ec7345153fdaf74', 'price_9ba9f113554960c409c5', 1, 1798165005, 1800843405, 0, NULL, 1500, 'month', 1),
	('acct_2ba1efd581c0e03c3b59', 'sub_9683681c6875e12c2570', 'si_f6d4bd1bc5b3aab2cb4e', 'prod_3a0d5460a4d44f77aae166c4ca95a0c0', 'price_09e78ecf78c84fd0fe22', 1, 1798165007, 1800843407, 0, NULL, 1500, 'month', 1),
	('acct_2ba1efd581c0e03c3b59', 'sub_9cf70a80e24a5361103f', 'si_660c1567adb51c6f7223', 'prod_2d2ba5205c2a4f2389a16cb3a58988ad', 'price_ca39b6f0d293b59b9e41', 3, 1798165002, 1800843402, 1798165007, NULL, 2000, 'month', 1),
	('acct_2ba1efd581c0e03c3b59', 'sub_b82dadc6541f78e22db3', 'si_94d088acf1138fc0c2f3', 'prod_2d2ba5205c2a4f2389a16cb3a58988ad', 'price_ca39b6f0d293b59b9e41', 2, 1798165002, 1800843402, 1798165007, NULL, 2000, 'month', 1),
	('acct_2ba1efd581c0e03c3b59', 'sub_6d396a99e6bb3f15f029', 'si_98036f32c7342dade9c8', 'prod_3a0d5460a4d44f77aae166c4ca95a0c0', 'price_09e78ecf78c84fd0fe22', 1, 1798165007, 1800843407, 0, NULL, 1500, 'month', 1);

INSERT INTO public.subscriptions (account_id, id, status, customer_id, event_created, read_at, changed_at, currency, paused_by, cancel_at) VALUES
	('acct_2ba1efd581c0e03c3b59', 'sub_c78cb346f8f85cba6969', 'active', 'cus_485c4a843cd42e275d7c', 1798165002, NULL, '2026-12-25 02:16:42.873712+00', 'usd', NULL, NULL),
	('acct_2ba1efd581c0e03c3b59', 'sub_0e25ec6a586fa5182880', 'active', 'cus_13a86976eaf83f451501', 1798165002, NULL, '2026-12-25 02:16:43.000759+00', 'usd', NULL, NULL),
	('acct_2ba1efd581c0e03c3b59', 'sub_d8ace475198dec29d504', 'active', 'cus_de5b7344d9b6fc5c9e64', 1798165002, NULL, '2026-12-25 02:16:43.025876+00', 'usd', NULL, NULL),
	('acct_2ba1efd581c0e03c3b59', 'sub_0cc17b890ffa989da55d', 'active', 'cus_3358714a415df92cc703', 1798165002, NULL, '2026-12-25 02:16:43.045791+00', 'usd', NULL, NULL),
	('acct_2ba1efd581c0e03c3b59', 'sub_ea029c9a37a4f80e8709', 'canceled', 'cus_a03afddc1ff5c86929de', 1798165002, NULL, '2026-12-25 02:16:43.067662+00', 'usd', NULL, NULL),
	('acct_4bfcd9aca50aa192c7a3', 'sub_d4e39d9ae1b332d791d8', 'active', 'cus_0595f7f0f4d5447a7a02', 1798165004, '2026-12-25 02:16:44.599513+00', '2026-12-25 02:16:44.614743+00', 'usd', NULL, NULL),
	('acct_2ba1efd581c0e03c3b59', 'sub_9683681c6875e12c2570', 'active', 'cus_52f3d6c8eb31c83e55b9', 1798165007, NULL, '2026-12-25 02:16:47.293167+00', 'usd', NULL, NULL),
	('acct_2ba1efd581c0e03c3b59', 'sub_9cf70a80e24a5361103f', 'active', 'cus_a278a0181bd9b88ba224', 1798165007, '2026-12-25 02:16:47.08385+00', '2026-12-25 02:16:47.312433+00', 'usd', NULL, NULL),
	('acct_2ba1efd581c0e03c3b59', 'sub_b82dadc6541f78e22db3', 'active', 'cus_d8e1bcec85fbc9a20a35', 1798165007, NULL, '2026-12-25 02:16:47.333311+00', 'usd', NULL, NULL),
	('acct_2ba1efd581c0e03c3b59', 'sub_6d396a99e6bb3f15f029', 'past_due', 'cus_fd5afd8a0a8b87abe81d', 1798165007, NULL, '2026-12-25 02:16:47.380782+00', 'usd', NULL, NULL);

INSERT INTO public.tokens (token_hash, purpose, creator_id, expires_at) VALUES
	('\x8277ab114d96d7f2b764c98c5b24ac6efd47524a4725f7c980c2723957a28376', 'dashboard_session', 'e40b3d6e-657b-4528-97f7-77b3faadcc26', '2026-12-25 14:16:40.065118+00'),
	('\xced2748fc50345e4b2535f11a0d39069beffe50dcacc573d13e5db5946c90e28', 'login_link', 'e40b3d6e-657b-4528-97f7-77b3faadcc26', '2026-12-25 02:31:40.854942+00'),
	('\x7abb183684a5d62eec6525c3ab89ccf224aac79bdb68daf3a20aadcf62645e01', 'onboarding_refresh', '0a6846ce-c780-44a5-aaaa-478f599c9e5c', '2026-12-25 03:16:41.280046+00'),
	('\xe54f8322a5bfb920fd766feb9e94abd5fa1acb31bdd657b3d56a860521ce50c7', 'onboarding_return', '0a6846ce-c780-44a5-aaaa-478f599c9e5c', '2026-12-26 02:16:41.282015+00'),
	('\xea16edc0b905fcf35af227193f02d45409e4b5e603dae063c334186b796073fb', 'oauth_state', '0a6846ce-c780-44a5-aaaa-478f599c9e5c', '2026-12-25 02:46:41.29578+00'),
	('\x5b2a7c91a22138c4d4b8d2a0eecb57c88fce6f385b1403ed171c3acf21e942cb', 'dashboard_session', 'e2a52530-1906-4b71-b406-055879266a70', '2026-12-25 14:16:46.260086+00');

INSERT INTO public.uploads (id, creator_id, filename, options, content, job_id, created_at) VALUES
	('3bc24cc0-3408-4110-868e-481036599a6b', 'e40b3d6e-657b-4528-97f7-77b3faadcc26', 'products.csv', '{"columns": {}, "currency": null, "encoding": null, "decimal_mark": null}', NULL, '3888e7fd-8779-42d9-8e78-cc7cef1fd990', '2026-12-25 02:16:40.672835+00'),
	('c309f847-6fc7-4552-8746-e2d9022ce928', 'e40b3d6e-657b-4528-97f7-77b3faadcc26', 'products.csv', '{"columns": {}, "currency": null, "encoding": null, "decimal_mark": null}', '\x6e616d653b70726963650a5374616765643b372c35300a', NULL, '2026-12-25 02:16:40.833299+00'),
	('1dcd175a-fc33-49d1-a9bf-6484d78d3f29', 'e2a52530-1906-4b71-b406-055879266a70', 'products.csv', '{"columns": {}, "currency": null, "encoding": null, "decimal_mark": null}', NULL, 'c4d7d601-548b-4300-8933-4b5c6e7a100e', '2026-12-25 02:16:46.334846+00');

INSERT INTO public.usage_records (id, seq, series_id, product_id, identifier, quantity, occurred_at, subscription_id, adds_up, state, report_id, may_be_late, parked_code, parked_reason, created_at) OVERRIDING SYSTEM VALUE VALUES
	('c0f8aa1a-c5ec-4077-b1b4-170de002f597', 1, '2633b117-1827-40fb-91fd-bf5ce914eefa', '8eda2100-6834-4f9e-94a9-08b753aba085', 'first', 2.5, 1798165003, 'sub_0e25ec6a586fa5182880', true, 'reported', 'bdb4fa7d-bbf7-4227-bfa7-8cb92c61e98f', false, NULL, NULL, '2026-12-25 02:16:43.129041+00'),
	('169920cb-b9a8-4aa2-ad22-181f91501b9c', 2, '4689510e-ee5e-4b34-a6ae-cd23bcf80b05', '30cb0598-3661-4bbf-adbf-3fd0a058a71d', NULL, 9, 1798165003, 'sub_d8ace475198dec29d504', false, 'reported', '47f895f3-e2e6-4434-8aff-097deeb75729', false, NULL, NULL, '2026-12-25 02:16:43.155921+00'),
	('a97872da-2be4-453b-8541-aadf89e17b7a', 3, '254c893b-59f7-49b0-873d-22175fef23b4', '8bddd1ff-7502-4b78-9b4f-5c655378b9e0', NULL, 4, 1798165003, 'sub_0cc17b890ffa989da55d', true, 'reported', 'c53d8727-840d-4d8e-8f34-e1b20a94fca7', false, NULL, NULL, '2026-12-25 02:16:43.179155+00'),
	('db1463b6-2eae-4c22-9735-b04d97827059', 5, '5f009b36-09df-453b-936b-c14b0e1333b3', '8eda2100-6834-4f9e-94a9-08b753aba085', NULL, 40, 1798165003, NULL, NULL, 'parked', NULL, false, 'NO_SUBSCRIPTION', 'This customer has no metered subscription to this product.', '2026-12-25 02:16:43.211177+00'),
	('8d363871-9585-4554-90d1-734200c1c31b', 4, '5f009b36-09df-453b-936b-c14b0e1333b3', '8eda2100-6834-4f9e-94a9-08b753aba085', NULL, 30, 1798165003, NULL, NULL, 'dismissed', NULL, true, NULL, NULL, '2026-12-25 02:16:43.196942+00'),
	('d992882a-6314-4e3b-b301-e679c4270c38', 6, '2633b117-1827-40fb-91fd-bf5ce914eefa', '8eda2100-6834-4f9e-94a9-08b753aba085', NULL, 5, 1798165006, 'sub_0e25ec6a586fa5182880', true, 'pending', '8b0292f7-fc2d-48a8-8954-abf1f2556d8f', false, NULL, NULL, '2026-12-25 02:16:46.912753+00'),
	('b0ee9953-9661-421f-a9fa-045562db9184', 7, '2633b117-1827-40fb-91fd-bf5ce914eefa', '8eda2100-6834-4f9e-94a9-08b753aba085', NULL, 7, 1798165007, 'sub_0e25ec6a586fa5182880', true, 'pending', NULL, false, NULL, NULL, '2026-12-25 02:16:47.009831+00');

INSERT INTO public.usage_reports (id, series_id, account_id, subscription_id, meter_id, adds_up, value, "timestamp", period_end, params, state, first_sent_at, last_sent_at) VALUES
	('bdb4fa7d-bbf7-4227-bfa7-8cb92c61e98f', '2633b117-1827-40fb-91fd-bf5ce914eefa', 'acct_2ba1efd581c0e03c3b59', 'sub_0e25ec6a586fa5182880', 'mtr_f8d9a4cda04fcfa0c832', true, 2.5, 1798165003, 1800843402, '{"payload": {"value": "2.5", "stripe_customer_id": "cus_13a86976eaf83f451501"}, "timestamp": 1798165003, "event_name": "shelfsync_8eda210068344f9e94a908b753aba085_sum", "identifier": "shelfsync_bdb4fa7dbbf74227bfa78cb92c61e98f"}', 'reported', 1798165003, 1798165003),
	('47f895f3-e2e6-4434-8aff-097deeb75729', '4689510e-ee5e-4b34-a6ae-cd23bcf80b05', 'acct_2ba1efd581c0e03c3b59', 'sub_d8ace475198dec29d504', 'mtr_e3bc14807c3b26ea2a18', false, 9, 1798165003, 1800843402, '{"payload": {"value": "9", "stripe_customer_id": "cus_de5b7344d9b6fc5c9e64"}, "timestamp": 1798165003, "event_name": "shelfsync_30cb059836614bbfadbf3fd0a058a71d_last", "identifier": "shelfsync_47f895f3e2e644348aff097deeb75729"}', 'reported', 1798165003, 1798165003),
	('c53d8727-840d-4d8e-8f34-e1b20a94fca7', '254c893b-59f7-49b0-873d-22175fef23b4', 'acct_2ba1efd581c0e03c3b59', 'sub_0cc17b890ffa989da55d', 'mtr_783cbe9c8c5a1c4c09e1', true, 4, 1798165003, 1800843402, '{"payload": {"value": "4", "stripe_customer_id": "cus_3358714a415df92cc703"}, "timestamp": 1798165003, "event_name": "shelfsync_8bddd1ff75024b789b4f5c655378b9e0_sum", "identifier": "shelfsync_c53d8727840d4d8e8f34e1b20a94fca7"}', 'reported', 1798165003, 1798165003),
	('8b0292f7-fc2d-48a8-8954-abf1f2556d8f', '2633b117-1827-40fb-91fd-bf5ce914eefa', 'acct_2ba1efd581c0e03c3b59', 'sub_0e25ec6a586fa5182880', 'mtr_f8d9a4cda04fcfa0c832', true, 5, 1798165006, 1800843402, '{"payload": {"value": "5", "stripe_customer_id": "cus_13a86976eaf83f451501"}, "timestamp": 1798165006, "event_name": "shelfsync_8eda210068344f9e94a908b753aba085_sum", "identifier": "shelfsync_8b0292f7fc2d48a88954abf1f2556d8f"}', 'open', 1798165006, 1798165006);

INSERT INTO public.usage_series (id, product_id, customer_id, renewed_at, looked_at, misses) VALUES
	('2633b117-1827-40fb-91fd-bf5ce914eefa', '8eda2100-6834-4f9e-94a9-08b753aba085', 'cus_13a86976eaf83f451501', 0, 0, 0),
	('4689510e-ee5e-4b34-a6ae-cd23bcf80b05', '30cb0598-3661-4bbf-adbf-3fd0a058a71d', 'cus_de5b7344d9b6fc5c9e64', 0, 0, 0),
	('254c893b-59f7-49b0-873d-22175fef23b4', '8bddd1ff-7502-4b78-9b4f-5c655378b9e0', 'cus_3358714a415df92cc703', 0, 0, 0),
	('5f009b36-09df-453b-936b-c14b0e1333b3', '8eda2100-6834-4f9e-94a9-08b753aba085', 'cus_unknown', 0, 1798165003, 1);

INSERT INTO public.webhook_deliveries (endpoint_id, "position", state, urgent, attempts, queued_at, next_attempt_at, last_attempt_at, last_status, last_error) VALUES
	('34b63a33-dab4-4eb9-9663-e2297967dc73', 102, 'delivered', false, 1, '2026-12-25 02:16:45.18371+00', NULL, '2026-12-25 02:16:45.271822+00', 200, NULL),
	('34b63a33-dab4-4eb9-9663-e2297967dc73', 104, 'delivered', false, 1, '2026-12-25 02:16:45.18371+00', NULL, '2026-12-25 02:16:45.271822+00', 200, NULL),
	('34b63a33-dab4-4eb9-9663-e2297967dc73', 107, 'delivered', false, 1, '2026-12-25 02:16:45.18371+00', NULL, '2026-12-25 02:16:45.271822+00', 200, NULL),
	('34b63a33-dab4-4eb9-9663-e2297967dc73', 109, 'delivered', false, 1, '2026-12-25 02:16:45.18371+00', NULL, '2026-12-25 02:16:45.271822+00', 200, NULL),
	('34b63a33-dab4-4eb9-9663-e2297967dc73', 113, 'delivered', false, 1, '2026-12-25 02:16:45.18371+00', NULL, '2026-12-25 02:16:45.271822+00', 200, NULL),
	('34b63a33-dab4-4eb9-9663-e2297967dc73', 116, 'pending', true, 0, '2026-12-25 02:16:47.541177+00', '2026-12-25 02:16:47.541177+00', NULL, NULL, NULL);

INSERT INTO public.webhook_endpoints (id, url, types, encrypted_url, failing_since, last_error, created_at) VALUES
	('34b63a33-dab4-4eb9-9663-e2297967dc73', 'http://127.0.0.1:41897/hook', '{access.granted}', NULL, NULL, NULL, '2026-12-25 02:16:44.052742+00');

INSERT INTO public.webhook_secrets (endpoint_id, seq, encrypted, expires_at) OVERRIDING SYSTEM VALUE VALUES
	('34b63a33-dab4-4eb9-9663-e2297967dc73', 1, '\x67414141414142724c64494d36634f525572546632774c6d624e484f6a73547538415a7a3336507035365f514c76544a39304d6171545a38307365356e76336b6d6b347379656e2d70714238652d72796279624e434542624b376b54697836764245522d7943667053466d572d526e5278585a713465575f41774439386a63655a6d503233677167674a6661396568315a4e5042664133795f56786d4d75635f41673d3d', NULL);

SELECT pg_catalog.setval('public.checkouts_seq_seq', 9, true);

SELECT pg_catalog.setval('public.history_seq_seq', 59, true);

SELECT pg_catalog.setval('public.job_errors_seq_seq', 3, true);

SELECT pg_catalog.setval('public.new_changes_seq_seq', 143, true);

SELECT pg_catalog.setval('public.orders_seq_seq', 10, true);

SELECT pg_catalog.setval('public.prices_seq_seq', 54, true);

SELECT pg_catalog.setval('public.products_seq_seq', 44, true);

SELECT pg_catalog.setval('public.staged_seq_seq', 4, true);

SELECT pg_catalog.setval('public.usage_records_seq_seq', 7, true);

SELECT pg_catalog.setval('public.webhook_secrets_seq_seq', 1, true);

ALTER TABLE ONLY public.access
    ADD CONSTRAINT access_pkey PRIMARY KEY (creator_id, customer_reference, product_id);

ALTER TABLE ONLY public.alembic_version
    ADD CONSTRAINT alembic_version_pkc PRIMARY KEY (version_num);

ALTER TABLE ONLY public.api_keys
    ADD CONSTRAINT api_keys_key_hash_key UNIQUE (key_hash);

ALTER TABLE ONLY public.api_keys
    ADD CONSTRAINT api_keys_pkey PRIMARY KEY (id);

ALTER TABLE ONLY public.buyers
    ADD CONSTRAINT buyers_account_id_stripe_id_key UNIQUE (account_id, stripe_id);

ALTER TABLE ONLY public.buyers
    ADD CONSTRAINT buyers_pkey PRIMARY KEY (account_id, reference);

ALTER TABLE ONLY public.changes
    ADD CONSTRAINT changes_pkey PRIMARY KEY ("position");

ALTER TABLE ONLY public.checkouts
    ADD CONSTRAINT checkouts_pkey PRIMARY KEY (account_id, id);

ALTER TABLE ONLY public.creators
    ADD CONSTRAINT creators_onboarding_account_id_key UNIQUE (onboarding_account_id);

ALTER TABLE ONLY public.creators
    ADD CONSTRAINT creators_pkey PRIMARY KEY (id);

ALTER TABLE ONLY public.creators
    ADD CONSTRAINT creators_stripe_account_id_key UNIQUE (stripe_account_id);

ALTER TABLE ONLY public.due
    ADD CONSTRAINT due_pkey PRIMARY KEY (kind, key);

ALTER TABLE ONLY public.events
    ADD CONSTRAINT events_pkey PRIMARY KEY (id);

ALTER TABLE ONLY public.failed_invoices
    ADD CONSTRAINT failed_invoices_pkey PRIMARY KEY (account_id, id);

ALTER TABLE ONLY public.fee_types
    ADD CONSTRAINT fee_types_pkey PRIMARY KEY (id);

ALTER TABLE ONLY public.feed
    ADD CONSTRAINT feed_pkey PRIMARY KEY (id);

ALTER TABLE ONLY public.history
    ADD CONSTRAINT history_pkey PRIMARY KEY (product_id, seq);

ALTER TABLE ONLY public.idempotent_requests
    ADD CONSTRAINT idempotent_requests_pkey PRIMARY KEY (key_hash);

ALTER TABLE ONLY public.import_sources
    ADD CONSTRAINT import_sources_pkey PRIMARY KEY (key);

ALTER TABLE ONLY public.job_chunks
    ADD CONSTRAINT job_chunks_pkey PRIMARY KEY (job_id, "position");

ALTER TABLE ONLY public.job_errors
    ADD CONSTRAINT job_errors_pkey PRIMARY KEY (job_id, seq);

ALTER TABLE ONLY public.job_products
    ADD CONSTRAINT job_products_pkey PRIMARY KEY (job_id, product_id, version);

ALTER TABLE ONLY public.jobs
    ADD CONSTRAINT jobs_pkey PRIMARY KEY (id);

ALTER TABLE ONLY public.mirrors
    ADD CONSTRAINT mirrors_account_id_stripe_product_id_key UNIQUE (account_id, stripe_product_id);

ALTER TABLE ONLY public.mirrors
    ADD CONSTRAINT mirrors_pkey PRIMARY KEY (product_id, account_id);

ALTER TABLE ONLY public.moves
    ADD CONSTRAINT moves_pkey PRIMARY KEY (job_id, subscription_id);

ALTER TABLE ONLY public.new_changes
    ADD CONSTRAINT new_changes_pkey PRIMARY KEY (seq);

ALTER TABLE ONLY public.notes
    ADD CONSTRAINT notes_pkey PRIMARY KEY (name);

ALTER TABLE ONLY public.orders
    ADD CONSTRAINT orders_account_id_source_id_key UNIQUE (account_id, source_id);

ALTER TABLE ONLY public.orders
    ADD CONSTRAINT orders_pkey PRIMARY KEY (id);

ALTER TABLE ONLY public.portals
    ADD CONSTRAINT portals_pkey PRIMARY KEY (account_id);

ALTER TABLE ONLY public.prices
    ADD CONSTRAINT prices_pkey PRIMARY KEY (id);

ALTER TABLE ONLY public.prices
    ADD CONSTRAINT prices_slot UNIQUE (product_id, slot);

ALTER TABLE ONLY public.products
    ADD CONSTRAINT products_pkey PRIMARY KEY (id);

ALTER TABLE ONLY public.sales_calls
    ADD CONSTRAINT sales_calls_pkey PRIMARY KEY (fingerprint);

ALTER TABLE ONLY public.scanned
    ADD CONSTRAINT scanned_pkey PRIMARY KEY (scan_id, kind, id);

ALTER TABLE ONLY public.scans
    ADD CONSTRAINT scans_name_key UNIQUE (name);

ALTER TABLE ONLY public.scans
    ADD CONSTRAINT scans_pkey PRIMARY KEY (id);

ALTER TABLE ONLY public.staged
    ADD CONSTRAINT staged_pkey PRIMARY KEY (scan_id, kind, id);

ALTER TABLE ONLY public.stripe_accounts
    ADD CONSTRAINT stripe_accounts_pkey PRIMARY KEY (id);

ALTER TABLE ONLY public.stripe_reads
    ADD CONSTRAINT stripe_reads_pkey PRIMARY KEY (day, account_id, purpose);

ALTER TABLE ONLY public.subscription_items
    ADD CONSTRAINT subscription_items_pkey PRIMARY KEY (account_id, subscription_id, id);

ALTER TABLE ONLY public.subscriptions
    ADD CONSTRAINT subscriptions_pkey PRIMARY KEY (account_id, id);

ALTER TABLE ONLY public.tokens
    ADD CONSTRAINT tokens_pkey PRIMARY KEY (token_hash);

ALTER TABLE ONLY public.uploads
    ADD CONSTRAINT uploads_pkey PRIMARY KEY (id);

ALTER TABLE ONLY public.usage_records
    ADD CONSTRAINT usage_records_pkey PRIMARY KEY (id);

ALTER TABLE ONLY public.usage_reports
    ADD CONSTRAINT usage_reports_pkey PRIMARY KEY (id);

ALTER TABLE ONLY public.usage_series
    ADD CONSTRAINT usage_series_customer_id_product_id_key UNIQUE (customer_id, product_id);

ALTER TABLE ONLY public.usage_series
    ADD CONSTRAINT usage_series_pkey PRIMARY KEY (id);

ALTER TABLE ONLY public.webhook_deliveries
    ADD CONSTRAINT webhook_deliveries_pkey PRIMARY KEY (endpoint_id, "position");

ALTER TABLE ONLY public.webhook_endpoints
    ADD CONSTRAINT webhook_endpoints_pkey PRIMARY KEY (id);

ALTER TABLE ONLY public.webhook_secrets
    ADD CONSTRAINT webhook_secrets_pkey PRIMARY KEY (endpoint_id, seq);

CREATE INDEX api_keys_creator ON public.api_keys USING btree (creator_id);

CREATE INDEX changes_creator ON public.changes USING btree (creator_id, "position");

CREATE INDEX checkouts_age ON public.checkouts USING btree (created_at) WHERE (subscription_id IS NULL);

CREATE INDEX checkouts_buyer ON public.checkouts USING btree (customer_reference, product_id) WHERE is_recurring;

CREATE INDEX checkouts_subscription ON public.checkouts USING btree (account_id, subscription_id) WHERE (subscription_id IS NOT NULL);

CREATE INDEX checkouts_unsettled ON public.checkouts USING btree (look_at) WHERE (look_at IS NOT NULL);

CREATE INDEX creators_newest ON public.creators USING btree (created_at, id);

CREATE INDEX due_deferred ON public.due USING btree (kind, ready_at) WHERE deferred;

CREATE INDEX due_next ON public.due USING btree (kind, priority, creator_id, ready_at) WHERE ((ready_at IS NOT NULL) AND (NOT deferred));

CREATE INDEX due_resumable ON public.due USING btree (creator_id) WHERE ((ready_at IS NULL) OR (token IS NOT NULL));

CREATE INDEX events_age ON public.events USING btree (received_at);

CREATE INDEX events_parked ON public.events USING btree (parked_at) WHERE (parked_at IS NOT NULL);

CREATE INDEX failed_invoices_open ON public.failed_invoices USING btree (account_id, subscription_id) WHERE (state <> 'done'::text);

CREATE INDEX fee_types_creator ON public.fee_types USING btree (creator_id, created_at);

CREATE INDEX idempotent_requests_age ON public.idempotent_requests USING btree (created_at);

CREATE INDEX job_products_undone ON public.job_products USING btree (product_id) WHERE (undo_version IS NOT NULL);

CREATE INDEX jobs_creator ON public.jobs USING btree (creator_id, created_at);

CREATE UNIQUE INDEX jobs_one_undo ON public.jobs USING btree (undo_of) WHERE ((undo_of IS NOT NULL) AND (outcome IS NULL));

CREATE INDEX jobs_unfinished ON public.jobs USING btree (creator_id) WHERE (state <> 'done'::text);

CREATE INDEX mirrors_cued ON public.mirrors USING btree (account_id, cued_at) WHERE (cued_at IS NOT NULL);

CREATE INDEX moves_subscription ON public.moves USING btree (account_id, subscription_id);

CREATE INDEX moves_uncounted ON public.moves USING btree (job_id, look_at) WHERE (NOT counted);

CREATE INDEX new_changes_creator ON public.new_changes USING btree (creator_id, seq);

CREATE INDEX orders_buyer ON public.orders USING btree (creator_id, customer_reference) WHERE (customer_reference IS NOT NULL);

CREATE INDEX orders_checkout ON public.orders USING btree (checkout_id) WHERE (checkout_id IS NOT NULL);

CREATE INDEX orders_newest ON public.orders USING btree (creator_id, created_at, seq);

CREATE INDEX orders_paid ON public.orders USING btree (creator_id, paid_at) WHERE (paid_at IS NOT NULL);

CREATE INDEX orders_payment ON public.orders USING btree (payment_intent_id) WHERE (payment_intent_id IS NOT NULL);

CREATE INDEX orders_product ON public.orders USING btree (product_id, created_at, seq);

CREATE INDEX orders_subscription ON public.orders USING btree (account_id, subscription_id, created_at) WHERE (subscription_id IS NOT NULL);

CREATE INDEX orders_unusual ON public.orders USING btree (creator_id, status, created_at, seq) WHERE (status <> 'paid'::text);

CREATE UNIQUE INDEX prices_lookup_key ON public.prices USING btree (key_owner_id, lookup_key) WHERE (key_owner_id IS NOT NULL);

CREATE UNIQUE INDEX prices_one_default ON public.prices USING btree (product_id) WHERE is_default;

CREATE INDEX product_counts_creator ON public.product_counts USING btree (creator_id);

CREATE INDEX product_counts_unfolded ON public.product_counts USING btree (creator_id) WHERE (NOT folded);

CREATE INDEX products_by_status ON public.products USING btree (creator_id, shown_status, seq);

CREATE INDEX products_failed ON public.products USING btree (creator_id, seq) WHERE (sync_state = 'failed'::text);

CREATE INDEX products_newest ON public.products USING btree (creator_id, seq) WHERE (deleted_at IS NULL);

CREATE INDEX products_search ON public.products USING gin ((((((((name || ' '::text) || COALESCE(sku, ''::text)) || ' '::text) || COALESCE(slug, ''::text)) || ' '::text) || COALESCE(description, ''::text))) public.gin_trgm_ops);

CREATE UNIQUE INDEX products_sku ON public.products USING btree (creator_id, sku) WHERE ((deleted_at IS NULL) AND (sku IS NOT NULL));

CREATE UNIQUE INDEX products_slug ON public.products USING btree (creator_id, slug) WHERE ((deleted_at IS NULL) AND (slug IS NOT NULL));

CREATE INDEX sales_counts_day ON public.sales_counts USING btree (creator_id, day, product_id);

CREATE INDEX sales_counts_unfolded ON public.sales_counts USING btree (creator_id) WHERE (NOT folded);

CREATE INDEX staged_order ON public.staged USING btree (scan_id, kind, seq);

CREATE INDEX staged_product ON public.staged USING btree (scan_id, stripe_product_id);

CREATE INDEX stripe_accounts_creator ON public.stripe_accounts USING btree (creator_id);

CREATE INDEX stripe_accounts_unchecked ON public.stripe_accounts USING btree (COALESCE(swept_at, connected_at)) WHERE (state = 'connected'::text);

CREATE INDEX subscription_items_product ON public.subscription_items USING btree (account_id, stripe_product_id);

CREATE INDEX subscriptions_customer ON public.subscriptions USING btree (account_id, customer_id);

CREATE INDEX uploads_creator ON public.uploads USING btree (creator_id, created_at);

CREATE INDEX usage_records_age ON public.usage_records USING btree (created_at);

CREATE UNIQUE INDEX usage_records_identifier ON public.usage_records USING btree (product_id, identifier) WHERE (identifier IS NOT NULL);

CREATE INDEX usage_records_newest ON public.usage_records USING btree (product_id, seq);

CREATE INDEX usage_records_parked ON public.usage_records USING btree (product_id, seq) WHERE (state = 'parked'::text);

CREATE INDEX usage_records_pending ON public.usage_records USING btree (series_id, seq) WHERE (state = 'pending'::text);

CREATE INDEX usage_records_series ON public.usage_records USING btree (series_id, occurred_at, seq);

CREATE INDEX usage_reports_age ON public.usage_reports USING btree (period_end);

CREATE UNIQUE INDEX usage_reports_one_open ON public.usage_reports USING btree (series_id) WHERE (state = 'open'::text);

CREATE INDEX usage_reports_series ON public.usage_reports USING btree (series_id, "timestamp");

CREATE INDEX webhook_deliveries_next ON public.webhook_deliveries USING btree (endpoint_id, urgent, next_attempt_at, "position") WHERE (state = 'pending'::text);

CREATE INDEX webhook_deliveries_parked ON public.webhook_deliveries USING btree (endpoint_id, "position") WHERE (state = 'parked'::text);

CREATE TRIGGER count_inserts AFTER INSERT ON public.products REFERENCING NEW TABLE AS new_rows FOR EACH STATEMENT EXECUTE FUNCTION public.count_products();

CREATE TRIGGER count_sales AFTER INSERT OR DELETE OR UPDATE ON public.orders FOR EACH ROW EXECUTE FUNCTION public.count_sales();

CREATE TRIGGER count_updates AFTER UPDATE ON public.products REFERENCING OLD TABLE AS old_rows NEW TABLE AS new_rows FOR EACH STATEMENT EXECUTE FUNCTION public.count_products();

CREATE TRIGGER defer_work BEFORE INSERT OR UPDATE OF ready_at ON public.due FOR EACH ROW WHEN ((new.deferred OR ((new.token IS NULL) AND (new.ready_at > now())))) EXECUTE FUNCTION public.defer_work();

CREATE TRIGGER follow_deletion AFTER UPDATE OF deleted_at ON public.products FOR EACH ROW WHEN (((old.deleted_at IS NULL) <> (new.deleted_at IS NULL))) EXECUTE FUNCTION public.follow_deletion();

CREATE TRIGGER guard_price BEFORE INSERT OR DELETE OR UPDATE ON public.prices FOR EACH ROW EXECUTE FUNCTION public.guard_price();

ALTER TABLE ONLY public.api_keys
    ADD CONSTRAINT api_keys_creator_id_fkey FOREIGN KEY (creator_id) REFERENCES public.creators(id);

ALTER TABLE ONLY public.creators
    ADD CONSTRAINT creators_stripe_account_id_fkey FOREIGN KEY (stripe_account_id) REFERENCES public.stripe_accounts(id);

ALTER TABLE ONLY public.fee_types
    ADD CONSTRAINT fee_types_creator_id_fkey FOREIGN KEY (creator_id) REFERENCES public.creators(id);

ALTER TABLE ONLY public.history
    ADD CONSTRAINT history_product_id_fkey FOREIGN KEY (product_id) REFERENCES public.products(id);

ALTER TABLE ONLY public.import_sources
    ADD CONSTRAINT import_sources_product_id_fkey FOREIGN KEY (product_id) REFERENCES public.products(id);

ALTER TABLE ONLY public.job_chunks
    ADD CONSTRAINT job_chunks_job_id_fkey FOREIGN KEY (job_id) REFERENCES public.jobs(id) ON DELETE CASCADE;

ALTER TABLE ONLY public.job_errors
    ADD CONSTRAINT job_errors_job_id_fkey FOREIGN KEY (job_id) REFERENCES public.jobs(id) ON DELETE CASCADE;

ALTER TABLE ONLY public.job_products
    ADD CONSTRAINT job_products_job_id_fkey FOREIGN KEY (job_id) REFERENCES public.jobs(id) ON DELETE CASCADE;

ALTER TABLE ONLY public.jobs
    ADD CONSTRAINT jobs_creator_id_fkey FOREIGN KEY (creator_id) REFERENCES public.creators(id);

ALTER TABLE ONLY public.mirrors
    ADD CONSTRAINT mirrors_product_id_fkey FOREIGN KEY (product_id) REFERENCES public.products(id);

ALTER TABLE ONLY public.prices
    ADD CONSTRAINT prices_product_id_fkey FOREIGN KEY (product_id) REFERENCES public.products(id);

ALTER TABLE ONLY public.products
    ADD CONSTRAINT products_creator_id_fkey FOREIGN KEY (creator_id) REFERENCES public.creators(id);

ALTER TABLE ONLY public.scanned
    ADD CONSTRAINT scanned_scan_id_fkey FOREIGN KEY (scan_id) REFERENCES public.scans(id) ON DELETE CASCADE;

ALTER TABLE ONLY public.staged
    ADD CONSTRAINT staged_scan_id_fkey FOREIGN KEY (scan_id) REFERENCES public.scans(id) ON DELETE CASCADE;

ALTER TABLE ONLY public.stripe_accounts
    ADD CONSTRAINT stripe_accounts_creator_id_fkey FOREIGN KEY (creator_id) REFERENCES public.creators(id);

ALTER TABLE ONLY public.subscription_items
    ADD CONSTRAINT subscription_items_account_id_subscription_id_fkey FOREIGN KEY (account_id, subscription_id) REFERENCES public.subscriptions(account_id, id);

ALTER TABLE ONLY public.tokens
    ADD CONSTRAINT tokens_creator_id_fkey FOREIGN KEY (creator_id) REFERENCES public.creators(id);

ALTER TABLE ONLY public.uploads
    ADD CONSTRAINT uploads_creator_id_fkey FOREIGN KEY (creator_id) REFERENCES public.creators(id);

ALTER TABLE ONLY public.uploads
    ADD CONSTRAINT uploads_job_id_fkey FOREIGN KEY (job_id) REFERENCES public.jobs(id) ON DELETE CASCADE;

ALTER TABLE ONLY public.usage_records
    ADD CONSTRAINT usage_records_series_id_fkey FOREIGN KEY (series_id) REFERENCES public.usage_series(id);

ALTER TABLE ONLY public.usage_reports
    ADD CONSTRAINT usage_reports_series_id_fkey FOREIGN KEY (series_id) REFERENCES public.usage_series(id);

ALTER TABLE ONLY public.usage_series
    ADD CONSTRAINT usage_series_product_id_fkey FOREIGN KEY (product_id) REFERENCES public.products(id);

ALTER TABLE ONLY public.webhook_secrets
    ADD CONSTRAINT webhook_secrets_endpoint_id_fkey FOREIGN KEY (endpoint_id) REFERENCES public.webhook_endpoints(id) ON DELETE CASCADE;
